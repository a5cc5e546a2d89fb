import { typleConst } from "typle.macro";

export const SCHEMAS = typleConst({
  header: { version: "u8", flags: "u8", length: "u16", sequence: "u32" },
  vertex: { x: "f32", y: "f32", z: "f32", u: "u16", v: "u16", colour: "u32" },
  reading: { sensor: "u16", time: "f64", celsius: "i16", humidity: "u8", signal: "i8" },
  trade: {
    id: "u32",
    time: "f64",
    price: "f64",
    quantity: "i32",
    buyer: "u32",
    seller: "u32",
    venue: "u8",
  },
});
