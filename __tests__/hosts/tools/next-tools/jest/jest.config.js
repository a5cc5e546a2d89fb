// TRANSFORM names the compiler, and EXPAND says whether it has the macros.
const macros = process.env.EXPAND ? ["macros"] : [];
const alone = { babelrc: false, configFile: false };
const env = ["@babel/preset-env", { targets: { node: "current" } }];

const options = {
  "babel-jest": { ...alone, presets: [env, require.resolve("./preset.js")] },
  "ts-jest": {
    tsconfig: { target: "es2022", module: "commonjs", strict: true, esModuleInterop: true },
    babelConfig: { ...alone, plugins: macros },
  },
};

module.exports = {
  testMatch: ["<rootDir>/report.test.js"],
  transform: { "\\.[jt]s$": [process.env.TRANSFORM, options[process.env.TRANSFORM]] },
  transformIgnorePatterns: ["/node_modules/", "/dist/", "/report\\.test\\.js$"],
  coverageReporters: ["json"],
};
