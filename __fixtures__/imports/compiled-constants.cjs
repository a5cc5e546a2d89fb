"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.count = exports.KEYS = exports.N = void 0;
const typle_macro_1 = require("typle.macro");
exports.N = 2;
exports.KEYS = (0, typle_macro_1.typleConst)(["x", "y"]);
exports.count = 0;

const pick = (point) =>
  (0, typle_macro_1.typleFor)(exports.N, (i) => point[exports.KEYS[i]] + exports.count++);

exports.default = () => [pick({ x: 1, y: 2 }), exports.count];
