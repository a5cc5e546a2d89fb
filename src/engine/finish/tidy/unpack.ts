// `let v = [a, b]; v = [v[1], c]` becomes `let _v0 = a; let _v1 = b; const _next = c; _v0 = _v1; _v1 = _next`.
import type * as t from "@babel/types";
import { plainItems } from "../../known/literals";
import { bindingOf, referenceOf, temporary, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { inheritComments } from "../../syntax/comments";
import { produced } from "../../syntax/produced";
import { listKeyOf } from "../../syntax/sequence";
import { literalKey, replaceChildren, unwrap } from "../../syntax/walk";
import { asDefinition, findCarriers } from "./carriers";
import type { Census } from "./census";

/** Gives each element of a carried tuple a variable. Gives nothing if there is no such tuple. */
export function unpackCarriers(
  census: Census,
  statements: t.Statement[],
): t.Statement[] | undefined {
  const lengths = findCarriers(census, statements);
  if (lengths.size === 0) return undefined;
  const scalars = new Map<Binding | undefined, Binding[]>();
  for (const [binding, length] of lengths) {
    const scalar = (_: unknown, i: number): Binding =>
      Object.assign(temporary(binding.name + i), { assigned: binding.assigned });
    scalars.set(binding, Array.from({ length }, scalar));
  }
  return new Unpacker(scalars).list(statements);
}

class Unpacker {
  /** Those that are declared without a value. Nothing could see one of them half assigned. */
  private readonly results = new Set<Binding>();

  constructor(private readonly scalars: ReadonlyMap<Binding | undefined, Binding[]>) {}

  list(statements: t.Statement[]): t.Statement[] {
    return statements.flatMap((node) => this.definition(node) ?? this.rewriteChildren(node));
  }

  private rewrite(node: t.Node): t.Node {
    const statements = this.definition(node);
    if (statements) return b.block(statements);
    const read = this.read(node);
    return read ? inheritComments(b.at(produced(read), node), node) : this.rewriteChildren(node);
  }

  private rewriteChildren<N extends t.Node>(node: N): N {
    const listKey = listKeyOf(node);
    replaceChildren(node, (child, key) => (key === listKey ? child : this.rewrite(child)));
    if (listKey) Reflect.set(node, listKey, this.list(Reflect.get(node, listKey) as t.Statement[]));
    return node;
  }

  /** What `node` becomes, if it reads a carrier or a member of one. */
  private read(node: t.Node): t.Expression | undefined {
    if (node.type !== "MemberExpression") {
      const reference = referenceOf(node);
      const all = reference?.role === "read" && this.scalars.get(reference.binding);
      return all ? b.array(all.map((scalar) => b.variable(scalar))) : undefined;
    }
    const all = this.scalars.get(bindingOf(node.object));
    const key = literalKey(node);
    return all && (key === "length" ? b.number(all.length) : b.variable(all[Number(key)]));
  }

  private definition(node: t.Node): t.Statement[] | undefined {
    const found = asDefinition(node);
    const scalars = found && this.scalars.get(found.binding);
    if (!scalars) return undefined;
    const value = found.value && (this.rewrite(found.value) as t.Expression);
    if (!value) this.results.add(found.binding);
    const statements = found.declares
      ? declare(scalars, value)
      : assign(scalars, value as t.Expression, this.results.has(found.binding));
    inheritComments(statements[0], node, statements.at(-1));
    return statements.map((each) => b.at(each, node));
  }
}

function declare(scalars: Binding[], value: t.Expression | undefined): t.Statement[] {
  const items = value && (plainItems(value) as t.Expression[] | undefined);
  if (items)
    return scalars.map((each, i) =>
      b.define(each.assigned ? "let" : "const", each, produced(items[i])),
    );
  for (const scalar of scalars) scalar.assigned = true;
  const declarations = scalars.map((scalar) => b.define("let", scalar));
  return value ? [...declarations, ...assign(scalars, value, true)] : declarations;
}

/** Unless it is done `oneByOne`, every item is evaluated before the first is stored. */
function assign(scalars: Binding[], value: t.Expression, oneByOne: boolean): t.Statement[] {
  const node = unwrap(value);
  if (node.type === "ConditionalExpression") {
    const branch = (code: t.Expression): t.Statement => b.block(assign(scalars, code, oneByOne));
    return [b.ifThen(node.test, branch(node.consequent), branch(node.alternate))];
  }
  const items = (plainItems(node) as t.Expression[]).map(produced);
  if (oneByOne) return scalars.map((scalar, i) => b.store(scalar, items[i]));
  const held = items.map(() => temporary("next"));
  return [
    ...held.map((next, i) => b.define("const", next, items[i])),
    ...held.map((next, i) => b.store(scalars[i], b.variable(next))),
  ];
}
