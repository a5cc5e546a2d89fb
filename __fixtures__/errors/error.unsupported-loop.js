import { typleConst } from "typle.macro";

for (var i = typleConst(0); i < 3; i++) String(i);
