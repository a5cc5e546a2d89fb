import typle from "typle.macro/vite";

export default { plugins: [typle()] };
