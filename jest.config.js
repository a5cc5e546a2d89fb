module.exports = {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.[jt]s"],
  // The slow tests there have a script of their own.
  modulePathIgnorePatterns: ["<rootDir>/__tests__/hosts/"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  testTimeout: 120_000,
};
