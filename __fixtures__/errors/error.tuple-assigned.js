import { typle } from "typle.macro";

export function reset(state) {
  typle(state.rows.first);
  [state.rows] = [{}];
}
