// What a class does with the arguments of `new`.
import type * as t from "@babel/types";
import { bindingOf } from "../../syntax/binding";
import { isMember, memberName, unwrap } from "../../syntax/walk";
import type { Flow } from "./flow";
import { all, ESCAPE, likely, member, stored, type Call, type Use } from "./use";

export function visitClass(flow: Flow, node: t.Class): void {
  const outer = flow.parent;
  flow.parent = flow.namesakes.constructorOf(node.superClass ? nameOf(node.superClass) : undefined);
  flow.children(node, ESCAPE);
  const own = node.body.body.find(
    (part) => part.type === "ClassMethod" && part.kind === "constructor",
  );
  const parameters = flow.functions.get(own as t.Function)?.parameters;
  const uses = parameters?.map((use, i) => member(String(i), use)) ?? [flow.parent];
  flow.namesakes.constructorOf(node.id?.name).uses.push(...uses);
  flow.parent = outer;
}

/** `new callee()` or `super()`. */
export function visitConstruction(flow: Flow, node: Call | t.NewExpression, use: Use): void {
  const { callee } = node;
  const ofClass =
    callee.type === "Super" ? flow.parent : flow.namesakes.constructorOf(nameOf(callee));
  flow.uses.set(node, use);
  flow.visit(callee, ESCAPE);
  flow.arguments(node.arguments, (index) => {
    if (index === undefined) return ESCAPE;
    const ofFunction: Use = { kind: "argument", callee, index };
    return all(ESCAPE, likely(all(stored(String(index), ofClass), ofFunction)));
  });
}

/** The `Layer` of `Layer` or of `nets.Layer`. */
function nameOf(code: t.Node): string | undefined {
  const node = unwrap(code);
  return isMember(node) ? memberName(node) : bindingOf(node)?.name;
}
