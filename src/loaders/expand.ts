// `typle.macro/loader`, which the webpack plugin adds too.
import type { Loader } from "../bundlers/types";
import { expandInLoader } from "../plugins";

const loader: Loader = Object.assign(expandInLoader, { raw: true });
export = loader;
