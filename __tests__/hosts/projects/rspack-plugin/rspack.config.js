const typle = require("typle.macro/rspack");

module.exports = { plugins: [typle()] };
