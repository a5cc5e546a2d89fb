import { typleFold } from "typle.macro";

export default function main(log) {
  const nothing = log(undefined);
  const tries = [
    () => typleFold(1, nothing?.a, (acc) => acc.b),
    () => typleFold(1, nothing?.a, (acc) => acc.b?.c),
    () => typleFold(1, nothing?.a, (acc) => acc.b?.()),
    () => typleFold(1, nothing?.(), (acc) => acc()?.c),
    () => log?.(typleFold(1, nothing?.a, (acc) => acc.b)),
    () => typleFold(1, nothing?.a, (acc) => acc?.b.c),
    () => typleFold(1, nothing?.a, (acc) => new acc()),
  ];
  return tries.map((run) => {
    try {
      return run();
    } catch (error) {
      return error.name;
    }
  });
}
