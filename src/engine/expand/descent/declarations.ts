import type * as t from "@babel/types";
import { asCallOf } from "../../find/macros";
import { settle } from "../../known/evaluate";
import { isStatic, UNKNOWN, type Known } from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import { inheritComments } from "../../syntax/comments";
import { boundIdentifiers, lexicalIdentifiers, withoutExport } from "../../syntax/declarations";
import { enumMembers } from "../../syntax/typescript";
import { isFunctionLiteral, unwrap } from "../../syntax/walk";
import { deferFunction } from "../calls/definitions";
import { expandInline } from "../calls/inline";
import { keepTupleType } from "../emit/types";
import type { Expansion } from "../expansion";
import { refuseChangedConstant } from "../macros/const";
import { bindPattern, type Target } from "./destructuring";
import { expandExpression } from "./expressions";
import { expandPattern } from "./patterns";

/** Makes the functions, constants and enums that `statements` declare known throughout their block. */
export function announceConstants(x: Expansion, statements: readonly t.Statement[]): void {
  const { place } = x;
  const later = (id: t.Node, learn: () => void): void =>
    x.knowledge.learnLater(x.variableOf(id), () => x.within(place, () => x.onTrial(learn)));
  const learnFunction = (id: t.Node, node: t.Function): void => {
    const binding = x.variableOf(id);
    if (binding.stable) x.knowledge.learn(binding, { value: x.closureOf(node, false) });
  };

  for (const node of statements.map(withoutExport)) {
    if (node.type === "FunctionDeclaration" && node.id) learnFunction(node.id, node);
    if (node.type === "TSEnumDeclaration" && !node.declare)
      later(node.id, () => learnEnum(x, node));
    if (node.type !== "VariableDeclaration" || node.declare) continue;
    for (const { id, init } of node.declarations) {
      const value = init && unwrap(init);
      if (value && isFunctionLiteral(value) && id.type === "Identifier") learnFunction(id, value);
      else if (init && node.kind === "const") {
        const target: Target = { kind: "const", statements: [], keepsNames: true };
        const learn = (): void => bindPattern(x, target, id, expandInitialiser(x, id, init));
        for (const each of boundIdentifiers(id)) later(each, learn);
        x.imports?.addConstant(id, init, () =>
          x.within({ ...place, demands: true }, () => x.onTrial(learn)),
        );
      }
    }
  }
}

function learnEnum(x: Expansion, node: t.TSEnumDeclaration): void {
  const binding = x.variableOf(node.id);
  if (binding.assigned) return;
  const members = new Map<string, Known>();
  x.knowledge.learn(binding, { value: { kind: "object", members, isEnum: true } });
  let next: Known = 0;
  for (const { id, initializer } of enumMembers(node)) {
    const settled = initializer && settle(x.knowledge, expandExpression(x, initializer));
    const value: Known = !initializer
      ? next
      : settled?.effects.length === 0
        ? settled.value
        : UNKNOWN;
    next = typeof value === "number" ? value + 1 : UNKNOWN;
    if (!isStatic(value)) continue;
    members.set(id.type === "Identifier" ? id.name : id.value, value);
    if (bindingOf(id)) x.knowledge.learn(x.variableOf(id), { value });
  }
}

/** A declaration that stands as a statement. It may become several, or none. */
export function expandDeclaration(x: Expansion, node: t.VariableDeclaration): t.Statement[] {
  const statements: t.Statement[] = [];
  for (const source of node.declarations) {
    const written = expandDeclarator(x, { kind: node.kind, statements: [] }, source);
    const [previous, first] = [statements.at(-1), written[0]];
    const last = written.at(-1);
    if (last?.type === "VariableDeclaration")
      inheritComments(last.declarations[0], x.copyOf(source));
    // What was declared together stays together.
    if (written.length === 1 && continues(previous, first)) {
      previous.declarations.push(...(first as t.VariableDeclaration).declarations);
    } else {
      for (const statement of written)
        statements.push(Object.assign(statement, { loc: statement.loc ?? node.loc }));
    }
  }
  return statements;
}

function continues(
  previous: t.Statement | undefined,
  next: t.Statement,
): previous is t.VariableDeclaration {
  if (previous?.type !== "VariableDeclaration" || next.type !== "VariableDeclaration") return false;
  return (
    previous.kind === next.kind &&
    !lexicalIdentifiers(previous).some((id) => bindingOf(id)?.needsName)
  );
}

/** The declaration in the head of a loop, which has to stay one. */
export function expandHead(x: Expansion, node: t.VariableDeclaration): t.VariableDeclaration {
  const declarations = node.declarations.map((source) => {
    const init = source.init && expandExpression(x, source.init);
    return { ...x.copyOf(source), id: expandPattern(x, source.id), init };
  });
  return { ...x.copyOf(node), declarations };
}

function expandDeclarator(
  x: Expansion,
  target: Target,
  source: t.VariableDeclarator,
): t.Statement[] {
  const { id, init } = source;
  if (!init) {
    const declarations = [{ ...source, id: expandPattern(x, id) }];
    return [{ type: "VariableDeclaration", kind: target.kind as "let", declarations }];
  }
  const binding = id.type === "Identifier" ? x.variableOf(id) : undefined;
  const code = x.within({ declaring: binding?.name }, () => expandInitialiser(x, id, init));
  if (binding?.isCounter) startCounter(x, binding, code);
  const typed =
    x.settings.typescript && target.kind === "const" ? keepTupleType(id, init, code) : code;
  bindPattern(x, target, id, typed);
  return target.statements;
}

function expandInitialiser(x: Expansion, id: t.Node, init: t.Expression): t.Expression {
  const binding = id.type === "Identifier" ? x.variableOf(id) : undefined;
  const value = unwrap(init);
  if (binding?.stable && binding.kind !== "var") {
    const call = binding.kind === "const" && asCallOf("typleInline", value);
    if (call) return expandInline(x, call, binding);
    if (binding.isInlined && isFunctionLiteral(value))
      return deferFunction(x, binding, value, false);
  }
  const code = expandExpression(x, init);
  if (binding?.kind === "const" && asCallOf("typleConst", value))
    refuseChangedConstant(x, binding, code);
  return code;
}

/** The top of a file is expanded only once, so there a counter that a function assigns is never followed. */
function startCounter(x: Expansion, counter: Binding, code: t.Expression): void {
  const isUnseen = counter.assignedLater && (counter.topLevel || counter.exposed);
  const start = isUnseen || counter.namesTag ? undefined : settle(x.knowledge, code);
  if (!start) return;
  x.counters.start(counter, start.value, x.place);
  counter.isRemovable ||= !counter.topLevel && !counter.exposed;
}
