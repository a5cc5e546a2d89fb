const typle = require("typle.macro/webpack");

module.exports = { plugins: [typle()] };
