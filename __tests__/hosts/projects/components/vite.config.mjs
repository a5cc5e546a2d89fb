import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import typle from "typle.macro/vite";

export default { plugins: [vue(), svelte(), typle()] };
