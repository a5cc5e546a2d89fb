import { typle, typleImpl } from "typle.macro";

function broadcast(...members) {
  typle(members, { unroll: 1 });
  return typleImpl(members, ["push"]);
}

export default function main() {
  const lists = [[], []];
  broadcast().push(0);
  broadcast(lists[0]).push(1);
  broadcast(...lists).push(2, 3);
  return lists;
}
