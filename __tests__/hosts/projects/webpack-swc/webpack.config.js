const jsc = { experimental: { plugins: [["typle.macro/swc", {}]] } };

module.exports = {
  module: { rules: [{ test: /\.js$/, loader: "swc-loader", options: { jsc } }] },
};
