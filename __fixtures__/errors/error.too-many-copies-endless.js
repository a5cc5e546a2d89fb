import { typleConst } from "typle.macro";

for (let i = typleConst(0); i !== 5; i += 2) String(i);
