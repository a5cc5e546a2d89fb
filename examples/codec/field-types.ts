import { typleConst } from "typle.macro";

export const TYPES = typleConst({
  u8: { size: 1, get: "getUint8", set: "setUint8" },
  i8: { size: 1, get: "getInt8", set: "setInt8" },
  u16: { size: 2, get: "getUint16", set: "setUint16" },
  i16: { size: 2, get: "getInt16", set: "setInt16" },
  u32: { size: 4, get: "getUint32", set: "setUint32" },
  i32: { size: 4, get: "getInt32", set: "setInt32" },
  f32: { size: 4, get: "getFloat32", set: "setFloat32" },
  f64: { size: 8, get: "getFloat64", set: "setFloat64" },
});
