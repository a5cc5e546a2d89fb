import { typleConst } from "typle.macro";

const KEYS = typleConst(["x"]);
KEYS[0] = "y";
