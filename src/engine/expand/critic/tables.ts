// The tables that a copy reads at a static key, and yet at run time.
import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { Knowledge } from "../../known/knowledge";
import { isStatic } from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import { contains, isFunction, isMember, literalKey, unwrap, walk } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { isData, tableOf } from "./data";
import { hasAny, identityOf, rolesAt } from "./roles";
import type { Case } from "./wording";

/** Why a variable that never changes may still not be static: a reason, or that it is no literal. */
type Verdict = Case<"table-read"> | "computed" | "no table";

export class Tables {
  private readonly statements: t.Statement[];
  /** The search for changes has a budget. Spending that of the expansion would change the output. */
  private readonly aside: Knowledge;
  private readonly verdicts = new Map<object, Verdict>();

  constructor(private readonly x: Expansion) {
    this.statements = [x.file.statements, ...(x.settings.links?.modules ?? [])].flat();
    this.aside = new Knowledge(this.statements);
  }

  /** What to say of `code`, which is `table` or a part of it, and is read at a static key. */
  judge(code: t.Node, table: Binding): Verdict {
    const { knowledge, place } = this.x;
    const node = unwrap(code);
    const isFirstLoss =
      bindingOf(node) !== undefined || (isMember(node) && isData(valueOf(knowledge, node.object)));
    const value = valueOf(knowledge, node);
    if (!isFirstLoss || isData(value) || isStatic(value)) return "no table";
    const verdict = this.verdicts.get(identityOf(table)) ?? this.verdictOn(table);
    this.verdicts.set(identityOf(table), verdict);
    // Only the keys of something else are worth computing at build time, as in `v[ORDER[2]]`.
    return verdict === "computed" && !hasAny(rolesAt(place, table), "element", "key")
      ? "no table"
      : verdict;
  }

  private verdictOn(table: Binding): Verdict {
    const literal = tableOf(table);
    if (!literal) return this.isComputedOnLoad(table.target ?? table) ? "computed" : "no table";
    if (contains(literal, (part) => this.isWritten(part))) return "no table";
    if (literal.type === "NewExpression" || literal.type === "CallExpression") return "typed";
    return table.target || table.exposed ? "exported" : "escapes";
  }

  private isWritten(node: t.Node): boolean {
    if (!/^(Array|Object|New|Call)Expression$/.test(node.type)) return false;
    const isObject = node.type === "ObjectExpression";
    return this.aside.fateAt({ node, isObject, activation: undefined, constants: [node] }).written;
  }

  private isComputedOnLoad({ kind, topLevel, definition, writes, resize }: Binding): boolean {
    if (kind !== "const" || !topLevel || !definition) return false;
    const node = unwrap(definition);
    const callee = node.type === "CallExpression" && unwrap(node.callee);
    const isMapped = callee && isMember(callee) && /^(map|from)$/.test(literalKey(callee) ?? "");
    const changes = new Set([...writes.map((write) => write.node), ...(resize ? [resize] : [])]);
    if (changes.size === 0) return isMapped;
    // Those that are left are in functions, and may come at any time.
    for (const statement of this.statements) {
      walk(statement, (part) => {
        changes.delete(part);
        return !isFunction(part);
      });
    }
    return changes.size === 0;
  }
}
