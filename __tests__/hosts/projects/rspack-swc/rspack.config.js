const jsc = { experimental: { plugins: [["typle.macro/swc", {}]] } };

module.exports = {
  module: { rules: [{ test: /\.js$/, loader: "builtin:swc-loader", options: { jsc } }] },
};
