import { typleInline } from "typle.macro";

export default function main(log) {
  const checked = typleInline((x) => {
    if (log(x) > 1) return 1;
    return x;
  });
  const remote = { save: Object.assign((n) => ["saved", n], { call: () => "another path" }) };
  try {
    log(remote).missing(checked(1), log(2));
  } catch (error) {
    log(error.name);
  }
  return log(remote).save(checked(2));
}
