import typle from "typle.macro/webpack";
import { VueLoaderPlugin } from "vue-loader";
import webpack from "webpack";

const typescript = { jsc: { parser: { syntax: "typescript" }, target: "es2022" } };
const config = {
  mode: "production",
  entry: "./main.js",
  performance: false,
  optimization: { minimize: false },
  resolve: { conditionNames: ["svelte", "..."] },
  module: {
    rules: [
      { test: /\.vue$/, loader: "vue-loader" },
      { test: /\.svelte$/, loader: "svelte-loader" },
      { test: /\.ts$/, loader: "swc-loader", options: typescript },
    ],
  },
  plugins: [typle(), new VueLoaderPlugin()],
};

webpack(config, (error, stats) => {
  console.warn(error ?? stats.toString("errors-warnings"));
  if (error || stats.hasErrors()) process.exitCode = 1;
});
