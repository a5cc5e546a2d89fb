import type * as t from "@babel/types";
import { bindingOf, referenceOf, type Binding } from "../../engine/syntax/binding";
import { boundIdentifiers } from "../../engine/syntax/declarations";
import {
  forEachChild,
  isClass,
  isField,
  isFunction,
  isMember,
  isWrapper,
  unwrap,
} from "../../engine/syntax/walk";
import { nameOf } from "../../length-types/tuple-functions";

/** Source, for looking up and around from a node. Its scopes have to be resolved. */
export class Tree {
  private readonly parents = new Map<t.Node, t.Node>();
  private readonly uses = new Map<Binding, t.Node[]>();
  private readonly children = new Map<t.Node, t.Node[]>();

  add(program: t.Program): void {
    const visit = (node: t.Node): void => {
      const reference = referenceOf(node);
      if (
        reference &&
        reference.role !== "declare" &&
        !this.uses.get(reference.binding)?.push(node)
      )
        this.uses.set(reference.binding, [node]);
      forEachChild(node, (child) => {
        this.parents.set(child, node);
        visit(child);
      });
    };
    visit(program);
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.parents.get(node);
  }

  /** In the order of the text. */
  childrenOf(node: t.Node): readonly t.Node[] {
    const known = this.children.get(node);
    if (known) return known;
    const children: t.Node[] = [];
    forEachChild(node, (child) => children.push(child));
    this.children.set(node, children);
    return children.sort((a, b) => startOf(a) - startOf(b));
  }

  /** Innermost first. */
  ancestorsOf(node: t.Node): t.Node[] {
    const ancestors: t.Node[] = [];
    for (let at = this.parents.get(node); at; at = this.parents.get(at)) ancestors.push(at);
    return ancestors;
  }

  /** `node` with the assertions around it, and what that stands in. */
  positionOf(node: t.Node): { node: t.Node; parent: t.Node } {
    const parent = this.parents.get(node) as t.Node;
    return isWrapper(parent) ? this.positionOf(parent) : { node, parent };
  }

  isAssigned(target: t.Node): boolean {
    const { node, parent } = this.positionOf(target);
    if (parent.type === "ObjectProperty")
      return parent.value === node && this.parents.get(parent)?.type === "ObjectPattern";
    if (/^(Assignment\w+|For(In|Of)Statement)$/.test(parent.type))
      return (parent as t.AssignmentExpression).left === node;
    return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
  }

  usesOf(binding: Binding): t.Node[] {
    return this.uses.get(binding) ?? [];
  }

  /** The `x = value` that declares the variable `node` by its name alone. */
  declaratorOf(node: t.Node): t.VariableDeclarator | undefined {
    const declaration = bindingOf(node)?.declaration;
    const parent = declaration && this.parents.get(declaration);
    return parent?.type === "VariableDeclarator" ? parent : undefined;
  }

  /** What a variable that is never assigned, or a `readonly` field of `this`, is declared with. */
  constantValueOf(node: t.Node): t.Expression | undefined {
    if (bindingOf(node)?.assigned === false) return this.declaratorOf(node)?.init ?? undefined;
    const field = this.fieldOf(node);
    return (field && isField(field) && field.readonly && field.value) || undefined;
  }

  /** The class whose instance is `this` in `node`, or in the function that `node` is. */
  classOf(node: t.Node): t.Class | undefined {
    const ancestors = [node, ...this.ancestorsOf(node)];
    const member = ancestors.find(
      (at) => isField(at) || (isFunction(at) && at.type !== "ArrowFunctionExpression"),
    );
    if (!member?.type.startsWith("Class") || (member as t.ClassMethod).static) return undefined;
    return this.ancestorsOf(member).find(isClass);
  }

  /** The declaration of `this.name` in its own class. */
  fieldOf(expression: t.Node): t.Node | undefined {
    const node = unwrap(expression);
    if (!isMember(node) || node.object.type !== "ThisExpression" || node.computed) return undefined;
    const members = this.classOf(node)?.body.body.flatMap((member): t.Node[] =>
      member.type === "ClassMethod"
        ? member.params.filter(({ type }) => type === "TSParameterProperty")
        : [member],
    );
    const fieldName = (member: t.Node): string | undefined =>
      nameOf(member.type === "TSParameterProperty" ? boundIdentifiers(member)[0] : member);
    return members?.find((member) => fieldName(member) === nameOf(node.property));
  }
}

/** The `a` of `a.b[c]`. */
export function rootOf(expression: t.Node): t.Node {
  const node = unwrap(expression);
  return isMember(node) ? rootOf(node.object) : node;
}

export function startOf(node: t.Node): number {
  return node.start as number;
}

export function endOf(node: t.Node): number {
  return node.end as number;
}
