import { typleConst, typleFold, typleFor } from "typle.macro";

export default function main(log) {
  const makeApp = () => ({ mount: (i) => (log(i), makeApp()) });
  typleFold(2, /*#__PURE__*/ makeApp(), (app, i) => app.mount(i));
  /*#__PURE__*/ String(typleFor([log(2)], (x) => x));
  /* istanbul ignore next */
  if (typleConst(false)) log(3);
  /* istanbul ignore next */
  for (const i of typleConst([4, 5])) log(i);
  const [later] = typleFor(1, /*#__NO_SIDE_EFFECTS__*/ (i) => () => log(i));
  later();
}
