import * as m from "typle.macro";
import tf = m.typleFor;

tf(2, String);
