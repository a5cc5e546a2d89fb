import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import type { NamesInUse } from "../find/scopes";
import { Knowledge } from "../known/knowledge";
import type { Limits } from "../options";
import type { Binding } from "../syntax/binding";
import { isClass } from "../syntax/walk";
import { Budget } from "./budget";
import { Names } from "./names";
import { Support } from "./support";

export interface Settings {
  limits: Limits;
  typescript: boolean;
  /** Hears of each `typle` statement: the lengths that get their own code, and whether longer ones run. */
  onDispatch?: (call: t.CallExpression, lengths: number[], acceptsLonger: boolean) => void;
}

/**
 * The state of expanding one file. Expansion never changes the source tree: it writes a new one, and
 * writes the code under a macro once for each copy, knowing more each time.
 */
export class Expansion {
  readonly knowledge: Knowledge = new Knowledge();
  readonly budget: Budget;
  readonly names: Names;
  readonly support: Support;
  /** The functions, classes and class fields around this point, outermost first. */
  readonly enclosing: t.Node[] = [];
  /** The variable being declared, after which the copies of an anonymous function are named. */
  declaring: string | undefined;
  /** What the statement being expanded has to declare. Absent in a parameter or a class field. */
  temporaries: Binding[] | undefined;
  /** The functions to write after the top-level statement being expanded. */
  lifted: t.Statement[] = [];
  /** The arrays, made by macros in the top-level statement being expanded, that might never be built. */
  readonly localArrays: Set<Binding> = new Set();
  /** This copy's own annotation comments. */
  annotations: Map<t.Comment, t.Comment> | undefined;

  constructor(
    namesInUse: NamesInUse,
    readonly settings: Settings,
    /** All of the file is strict code. */
    readonly strict: boolean,
  ) {
    this.budget = new Budget(settings.limits);
    this.names = new Names(namesInUse);
    this.support = new Support(this.names, settings.typescript);
  }

  /** Writes one of the copies that `call` makes. What is learnt in it ends with it. */
  copy<T>(call: MacroCall, write: () => T): T {
    const outer = this.annotations;
    this.annotations = new Map();
    const result = this.budget.charging(call, () => {
      this.budget.spend(1);
      return this.knowledge.inFrame(write);
    });
    this.annotations = outer;
    return result;
  }

  inside<T>(node: t.Node, write: () => T): T {
    const keepsThis = node.type === "ArrowFunctionExpression" || isClass(node);
    this.enclosing.push(node);
    const result = keepsThis ? write() : this.knowledge.withOwnThis(write);
    this.enclosing.pop();
    return result;
  }
}
