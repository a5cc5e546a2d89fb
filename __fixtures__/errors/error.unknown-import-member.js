import * as m from "typle.macro";
m.zip([], []);
