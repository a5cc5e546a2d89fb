import { typle, typleConst } from "typle.macro";

class Bus {
  constructor(handlers) {
    this.handlers = handlers;
  }
  emit(event) {
    let count = 0;
    typle(this.handlers, { unroll: 1 });
    for (const handler of typleConst(this.handlers)) count += handler(event);
    return count;
  }
}

export default (log) => [new Bus([]).emit(1), new Bus([log]).emit(2), new Bus([log, log]).emit(3)];
