import typle from "typle.macro/rolldown";

export default { entry: ["src/main.js"], sourcemap: true, plugins: [typle()] };
