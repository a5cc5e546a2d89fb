module.exports = {
  rootDir: "..",
  roots: ["<rootDir>/playground/tests"],
  testTimeout: 120_000,
};
