import { typleConst } from "typle.macro";

for (let i = typleConst(0); i < 3; i++) i += 1;
