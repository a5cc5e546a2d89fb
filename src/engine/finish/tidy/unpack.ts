// `let v = [a, b]; v = [v[1], c]` becomes `let _v0 = a; let _v1 = b; const _next = c; _v0 = _v1; _v1 = _next`.
import type * as t from "@babel/types";
import { bindingOf, referenceOf, temporary, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { inheritComments } from "../../syntax/comments";
import { produced } from "../../syntax/produced";
import { listKeyOf } from "../../syntax/sequence";
import { literalKey, replaceChildren, unwrap } from "../../syntax/walk";
import { asUnpacking, definitionsIn, valuesOf, type Definition } from "./carried-forms";
import { findCarriers } from "./carriers";
import type { Census } from "./census";

/** The variables that take the place of one carrier. */
interface Scalars {
  isArray: boolean;
  byKey: Map<string | undefined, Binding>;
}

/** Gives each member of a carried value a variable. Gives nothing if there is no such value. */
export function unpackCarriers(
  census: Census,
  statements: t.Statement[],
): t.Statement[] | undefined {
  const layouts = findCarriers(census, statements);
  if (layouts.size === 0) return undefined;
  const scalars = new Map<Binding | undefined, Scalars>();
  for (const [binding, { isArray, keys }] of layouts) {
    const { name, assigned } = binding;
    const scalar = (key: string): Binding =>
      Object.assign(temporary(isArray ? name + key : `${name}_${key}`), { assigned });
    scalars.set(binding, { isArray, byKey: new Map(keys.map((key) => [key, scalar(key)])) });
  }
  return new Unpacker(scalars).list(statements);
}

class Unpacker {
  /** Those that are declared without a value. Nothing could see one of them half assigned. */
  private results = new Set<Scalars>();

  constructor(private readonly scalars: ReadonlyMap<Binding | undefined, Scalars>) {}

  list(statements: t.Statement[]): t.Statement[] {
    return statements.flatMap((node) => this.statement(node) ?? this.rewriteChildren(node));
  }

  private rewrite(node: t.Node): t.Node {
    const statements = this.statement(node);
    if (statements) return b.block(statements);
    const read = this.read(node);
    return read ? inheritComments(b.at(produced(read), node), node) : this.rewriteChildren(node);
  }

  private rewriteChildren<N extends t.Node>(node: N): N {
    const { results } = this;
    // A `return` in `finally` may throw half-way, and leave an earlier one to complete.
    if (node.type === "TryStatement" && node.finalizer) this.results = new Set();
    const listKey = listKeyOf(node);
    replaceChildren(node, (child, key) => (key === listKey ? child : this.rewrite(child)));
    if (listKey) Reflect.set(node, listKey, this.list(Reflect.get(node, listKey) as t.Statement[]));
    this.results = results;
    return node;
  }

  /** What `node` becomes, if it reads a carrier or a member of one. */
  private read(node: t.Node): t.Expression | undefined {
    if (node.type !== "MemberExpression") {
      const reference = referenceOf(node);
      const all = reference?.role === "read" && this.scalars.get(reference.binding);
      if (!all) return undefined;
      const entries = [...all.byKey].map(([key, scalar]): [string, t.Expression] => [
        key as string,
        b.variable(scalar),
      ]);
      return all.isArray ? b.array(entries.map(([, value]) => value)) : b.object(entries);
    }
    const all = this.scalars.get(bindingOf(node.object));
    const scalar = all?.byKey.get(literalKey(node));
    return scalar ? b.variable(scalar) : all && b.number(all.byKey.size);
  }

  /** What `node` becomes, if it gives a carrier a value or takes one apart. */
  private statement(node: t.Node): t.Statement[] | undefined {
    const definitions = definitionsIn(node);
    const concerns = (each: Definition): boolean =>
      this.scalars.has(bindingOf(each.pattern) ?? asUnpacking(each)?.source);
    if (!definitions.some(concerns)) return undefined;
    const statements = definitions.flatMap((each, i) => {
      if (node.type !== "VariableDeclaration") return this.definition(each);
      const declarator = node.declarations[i];
      const bare = { ...declarator, leadingComments: null, trailingComments: null };
      const parts = concerns(each)
        ? this.definition(each)
        : [this.rewriteChildren({ ...b.declare(node.kind, []), declarations: [bare] })];
      inheritComments(parts[0], declarator, parts.at(-1));
      return parts;
    });
    inheritComments(statements[0], node, statements.at(-1));
    return statements.map((each) => b.at(each, node));
  }

  private definition(definition: Definition): t.Statement[] {
    const { kind, pattern } = definition;
    const unpacking = asUnpacking(definition);
    const all = this.scalars.get(unpacking?.source ?? bindingOf(pattern)) as Scalars;
    if (unpacking) {
      return unpacking.targets.map(([key, target, part]) => {
        const value = produced(b.variable(all.byKey.get(key) as Binding));
        const code = kind
          ? b.declare(kind, [[target, value]])
          : b.statement(b.assign(target, value));
        return inheritComments(code, part);
      });
    }
    const scalars = [...all.byKey.values()];
    const value = definition.value && (this.rewrite(definition.value) as t.Expression);
    if (!value) this.results.add(all);
    return kind
      ? declare(scalars, value)
      : assign(scalars, value as t.Expression, this.results.has(all));
  }
}

function declare(scalars: Binding[], value: t.Expression | undefined): t.Statement[] {
  const items = value && unwrap(value).type !== "ConditionalExpression" && valuesOf(value);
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
  const items = valuesOf(node).map(produced);
  if (oneByOne) return scalars.map((scalar, i) => b.store(scalar, items[i]));
  const held = items.map(() => temporary("next"));
  return [
    ...held.map((next, i) => b.define("const", next, items[i])),
    ...held.map((next, i) => b.store(scalars[i], b.variable(next))),
  ];
}
