// `node --import typle.macro/register`
import { registerWithNode } from "./plugins";

registerWithNode();
