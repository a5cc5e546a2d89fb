module.exports = { experimental: { swcPlugins: [["typle.macro/swc", {}]] } };
