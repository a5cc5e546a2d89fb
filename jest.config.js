module.exports = {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.[jt]s"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  testTimeout: 120_000,
};
