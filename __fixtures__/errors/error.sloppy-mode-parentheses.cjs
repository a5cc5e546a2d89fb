("use strict");
const { typleFor } = require("typle.macro");

module.exports = () => typleFor(2, String);
