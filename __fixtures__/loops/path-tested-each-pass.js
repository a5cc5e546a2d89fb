import { typle, typleConst } from "typle.macro";

function run(group, log) {
  typle(group.steps, { min: 2, max: 2 });
  for (let i = typleConst(0); i < group.steps.length; i++) {
    if (log(i) === 0) continue;
    group.steps[i]();
  }
}

export default (log) => run({ steps: [() => log("a"), () => log("b")] }, log);
