"use strict";
const __importStar = (module) => module;
const typle_macro_1 = require("typle.macro");
const all = __importStar(require("typle.macro"));

function sum(t) {
  (0, typle_macro_1.typle)(t, { min: 1, max: 2 });
  return all.typleFold(t, 0, (s, x) => s + x);
}

module.exports = () => sum((0, typle_macro_1.typleFor)(2, (i) => i + 1));
