module.exports = {
  transform: {
    "\\.[jt]sx?$": ["@swc/jest", { jsc: { experimental: { plugins: [["typle.macro/swc", {}]] } } }],
  },
};
