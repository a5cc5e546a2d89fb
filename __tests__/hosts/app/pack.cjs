// What webpack-cli and @rspack/cli do with the project's configuration.
const name = process.argv[2];
const bundle = require(name === "rspack" ? "@rspack/core" : name);
const config = {
  mode: "production",
  target: "node",
  entry: "./src/main.js",
  devtool: "source-map",
};

bundle({ ...config, ...require(`./${name}.config.js`) }, (error, stats) => {
  if (!error && !stats.hasErrors()) return;
  console.error(error ?? stats.toString("errors-only"));
  process.exitCode = 1;
});
