module.exports = {
  rootDir: "../..",
  roots: ["<rootDir>/__tests__/hosts"],
  testMatch: ["<rootDir>/__tests__/hosts/*.test.js"],
  modulePathIgnorePatterns: ["/hosts/(tools|projects)/"],
  globalSetup: "<rootDir>/__tests__/hosts/install.js",
  testTimeout: 300_000,
};
