module.exports = {
  module: { rules: [{ test: /\.[cm]?[jt]sx?$/, enforce: "pre", loader: "typle.macro/loader" }] },
};
