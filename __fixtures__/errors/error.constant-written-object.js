import { typleConst } from "typle.macro";

const SIZES = typleConst({ u8: 1 });
SIZES.u8 = 2;
