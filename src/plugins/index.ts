// What the entries in `bundlers/` and `loaders/` share with `eslint`, as one bundle.
export { esbuildPlugin } from "./esbuild";
export { eslintPlugin } from "./eslint";
export { loadInThread, registerWithNode } from "./node";
export { rolldownPlugin, rollupPlugin } from "./rollup/plugin";
export { vitePlugin } from "./rollup/vite";
export { webpackPlugin } from "./webpack/plugin";
export { expandInLoader } from "./webpack/transform";
export { showTsLoaderTheSource } from "./webpack/ts-loader";
