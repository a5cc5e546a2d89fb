import type * as t from "@babel/types";
import type { Names } from "../expand/names";
import { plainItems } from "../known/shape";
import { bindingOf, referenceOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { inheritComments } from "../syntax/comments";
import { produced } from "../syntax/produced";
import { replaceChildren, unwrap, walk } from "../syntax/walk";

interface Candidate {
  declarator: t.VariableDeclarator;
  items: (t.Expression | null)[];
  reads: Map<t.Node, number>;
  isUsedWhole: boolean;
}

/**
 * `const v = [a, b]; v[0] + v[1]` becomes `const _v0 = a, _v1 = b; _v0 + _v1`, where a macro made the
 * array and only its elements are used. V8 would allocate the array. `arrays` never change or escape.
 */
export function splitArrays(
  statement: t.Statement,
  arrays: ReadonlySet<Binding>,
  names: Names,
): void {
  const replacements = new Map<t.Node, t.Node[]>();
  for (const { declarator, items, reads, isUsedWhole } of findCandidates(statement, arrays)) {
    if (isUsedWhole || reads.size === 0) continue;
    const scalars = items.map((_, i) =>
      names.variable(`${(declarator.id as t.Identifier).name}${i}`),
    );
    const declared = b.declare(
      "const",
      scalars.map((scalar, i) => [
        b.variable(scalar, "declare"),
        produced(items[i] as t.Expression),
      ]),
    );
    inheritComments(declared.declarations[0], declarator.init as t.Expression);
    replacements.set(declarator, declared.declarations);
    for (const [read, i] of reads) {
      const scalar = produced(b.at(b.variable(scalars[i]), read));
      replacements.set(read, [inheritComments(scalar, read)]);
    }
  }
  const replace = (node: t.Node): t.Node => {
    if (node.type === "VariableDeclaration") {
      node.declarations = node.declarations.flatMap(
        (each) => replacements.get(each) ?? each,
      ) as t.VariableDeclarator[];
    }
    return replacements.get(node)?.[0] ?? replaceChildren(node, replace);
  };
  if (replacements.size > 0) replace(statement);
}

/** The copies of a declaration share one binding, and each use follows its own copy. */
function findCandidates(statement: t.Statement, arrays: ReadonlySet<Binding>): Candidate[] {
  const all: Candidate[] = [];
  const current = new Map<Binding | undefined, Candidate>();
  walk(statement, (node) => {
    if (node.type === "VariableDeclarator") {
      const binding = bindingOf(node.id);
      const items = binding && arrays.has(binding) && node.init && plainItems(node.init);
      current.delete(binding);
      if (!items) return;
      all.push({ declarator: node, items, reads: new Map(), isUsedWhole: false });
      current.set(binding, all[all.length - 1]);
    } else if (node.type === "MemberExpression" && node.computed) {
      const candidate = current.get(bindingOf(node.object));
      const index = unwrap(node.property);
      if (!candidate || index.type !== "NumericLiteral" || !(index.value in candidate.items))
        return;
      candidate.reads.set(node, index.value);
      return false;
    } else if (referenceOf(node)?.role === "read") {
      const candidate = current.get(bindingOf(node));
      if (candidate) candidate.isUsedWhole = true;
    }
  });
  return all;
}
