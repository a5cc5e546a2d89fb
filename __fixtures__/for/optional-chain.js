import { typleFold } from "typle.macro";

export default function main(log) {
  const nothing = log(undefined);
  try {
    return typleFold(1, nothing?.a, (acc) => acc.b);
  } catch (error) {
    return error.name;
  }
}
