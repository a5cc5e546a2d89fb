module.exports = {
  module: {
    rules: [{ test: /\.js$/, loader: "babel-loader", options: { plugins: ["macros"] } }],
  },
};
