const { typle, typleFor: each } = require("typle.macro"),
  other = 1;

class Strict {
  modes(t) {
    typle(t, { max: 1 });
    return each(t, function () {
      return typeof this;
    });
  }
}

module.exports = function main() {
  const m = require("typle.macro");
  return [
    each(1, function () {
      return typeof this;
    }),
    new Strict().modes([0]),
    m.typleConst(other),
  ];
};
