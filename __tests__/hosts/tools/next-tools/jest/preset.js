module.exports = () => ({ plugins: process.env.EXPAND ? ["macros"] : [] });
