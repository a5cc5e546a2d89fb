import { typleImpl } from "typle.macro";

export default function main(log) {
  const make = (name) => ({
    name,
    run(...args) {
      return log(this.name, ...args);
    },
    "two words"() {},
  });
  const first = make("first");
  const members = [first, make("second")];
  const group = typleImpl(members, ["run", "two words", "run"]);
  members[1] = make("replaced");
  const groups = ["a", "b"].map((name) => typleImpl([make(name), typleImpl([], ["run"])], ["run"]));
  const owner = {
    ...make("owner"),
    group() {
      return typleImpl([this], ["run"]);
    },
  };
  return [
    Object.keys(group),
    group.run(1, 2),
    groups.map((each) => each.run()),
    owner.group().run(),
  ];
}
