const loader = "typle.macro/loader";

module.exports = {
  turbopack: { rules: { "*.{js,jsx,mjs,ts,tsx}": { loaders: [loader] } } },
  webpack(config) {
    config.module.rules.push({ test: /\.m?[jt]sx?$/, enforce: "pre", loader });
    return config;
  },
};
