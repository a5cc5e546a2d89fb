// What an expansion cost and what it left to run time, for the command, ESLint and the playground.
import type { Options } from "../engine/options";
import type { Remark } from "../engine/remarks";
import { runSync } from "../link/host";
import type { Following } from "../link/link";
import { COMPONENT } from "./component/blocks";
import { expandComponent } from "./component/expand";
import { CopyCounter, costsOf, type Cost } from "./costs";
import { expandLinkedTree, expandText, reprint } from "./expand";
import { withinStack } from "../text/failure";
import { parse, type Source } from "../text/parse";
import type { Printed } from "../text/print";
import { remarksFor } from "./remarks";

export type { Cost, Remark };

export interface Explanation {
  /** Nothing if the file imports no macro. */
  expansion: Printed | undefined;
  remarks: Remark[];
  /** The functions that have copies, in the order of the source. */
  functions: Cost[];
}

/** Throws as `expandAlone` does. With `following`, whose host is synchronous, the imports are followed. */
export function explainSource(
  file: Source,
  options: Options = {},
  following?: Following,
): Explanation {
  const [remarks, linking] = remarksFor(file, following);
  const observer = new CopyCounter();
  const change = runSync(expandText(file, options, { remarks, observer }, linking));
  if (!change) return { expansion: undefined, remarks: [], functions: [] };
  return {
    functions: withinStack(file, () => costsOf(file, change, observer.copies)),
    expansion: reprint(file, change),
    remarks: remarks.all,
  };
}

/** The remarks alone, which costs less. `file` may be a component. */
export function findRemarks(file: Source, options: Options, following?: Following): Remark[] {
  const [remarks, linking] = remarksFor(file, following);
  if (COMPONENT.test(file.name))
    runSync(expandComponent(file, options, () => {}, linking, { remarks }));
  else runSync(expandLinkedTree(parse(file).program, file, options, { remarks }, linking));
  return remarks.all;
}
