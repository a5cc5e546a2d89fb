const { typle } = require("typle.macro");

module.exports = function first(t) {
  {
    function fallback() {}
  }
  typle(t);
  // eslint-disable-next-line no-undef
  return t[0] ?? fallback();
};
