import { typleFor, typleMap } from "typle.macro";
typleMap(typleFor(1, String));
