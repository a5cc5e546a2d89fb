// Where a value goes out of sight, as into a field, it may well come back under the same name.
// That is only a guess, so it counts only against the word of `typleConst`.
import type * as t from "@babel/types";
import { indexOfKey } from "../array-use";
import { all, ESCAPE, likely, READ, type Use, type Variable } from "./use";

/** What the file does with the members of each name, of whatever object. */
export class Namesakes {
  /** The methods of the file's classes and objects. */
  readonly methods: Map<string | undefined, t.Function[]> = new Map();
  /** The keys that are assigned on objects which could have come from anywhere. */
  readonly assignedKeys: Set<string | undefined> = new Set();
  private readonly fields = new Map<string, Variable>();

  addRead(key: string | undefined, use: Use): void {
    if (key !== undefined && use !== READ && use !== ESCAPE) this.field(key).uses.push(use);
  }

  addMethod(key: string | undefined, node: t.Function): void {
    if (key !== undefined && !this.methods.get(key)?.push(node)) this.methods.set(key, [node]);
  }

  /** How the classes of that name use the list of their arguments. */
  constructorOf(name: string | undefined): Variable {
    return name === undefined ? all() : this.field(`new ${name}`);
  }

  storedIn(key: string | undefined): Use {
    const isField = key !== undefined && indexOfKey(key) === undefined;
    return isField ? all(ESCAPE, likely(this.field(key))) : ESCAPE;
  }

  field(key: string): Variable {
    let field = this.fields.get(key);
    if (!field) this.fields.set(key, (field = all()));
    return field;
  }
}
