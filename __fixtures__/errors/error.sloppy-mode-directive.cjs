const { typleFor } = require("typle.macro");
// prettier-ignore
"use strict";

module.exports = () => typleFor(2, String);
