const { typleFold } = require("typle.macro");

var let = [3];
typleFold(1, 0, () => (let[0] = 4));
