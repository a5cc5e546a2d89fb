// Charges the copies and the bytes of an expansion to the functions of its source.
import type * as t from "@babel/types";
import { excerpt, type SourceFile } from "../engine/errors";
import type { Observer } from "../engine/observer";
import { boundIdentifiers, withoutExport } from "../engine/syntax/declarations";
import { fileOf } from "../engine/syntax/files";
import { walk } from "../engine/syntax/walk";
import { loadBabel } from "../text/peer";
import type { Change } from "./expand";

/** Of a statement at the top of a file, or of a member of a class there. */
export interface Cost {
  name: string;
  loc: t.SourceLocation;
  /** One for each length, pass, index and inlined call, at any depth. */
  copies: number;
  /** How much longer it has become, without comments and layout. */
  addedBytes: number;
}

/** A copy, and all those inside it. */
interface Copies {
  site: t.Node;
  /** Code of the function that they end up in. `site` may be in one that was inlined there. */
  user: t.Node;
  count: number;
}

/** The code that one copy is made of, or the file. */
interface Frame {
  copies: Copies[];
  entered: Set<t.Node>;
  /** The outermost expression that is being expanded. */
  open?: t.Node;
}

export class CopyCounter implements Observer {
  private frame: Frame = { copies: [], entered: new Set() };

  get copies(): Copies[] {
    return this.frame.copies;
  }

  copy<T>(site: t.Node, write: () => T): T {
    const outer = this.frame;
    this.frame = { copies: [], entered: new Set() };
    try {
      return write();
    } finally {
      outer.copies.push({ site, user: outer.open ?? site, count: 1 + total(this.frame.copies) });
      this.frame = outer;
    }
  }

  enter(source: t.Statement | t.Expression): void {
    const { frame } = this;
    // Of code that is expanded twice, the first expansion was a trial.
    if (frame.entered.has(source))
      frame.copies = frame.copies.filter(({ site }) => !holds(source, site));
    frame.entered.add(source);
    if (source.type.endsWith("Expression")) frame.open ??= source;
  }

  leave(source: t.Expression): void {
    if (this.frame.open === source) this.frame.open = undefined;
  }
}

/** `copies` are those that the change wrote. */
export function costsOf(file: SourceFile, { before, after }: Change, copies: Copies[]): Cost[] {
  const costs = new Map<t.Node, Cost>();
  const sources = before.body.flatMap((statement) => partsOf(statement));
  for (const { user, count } of copies) {
    const source = holderOf(sources, user);
    if (!source) continue;
    const cost = costs.get(source) ?? {
      name: nameOf(source, holderOf(before.body, source) as t.Statement, file),
      loc: source.loc as t.SourceLocation,
      copies: 0,
      addedBytes: -sizeOf(source),
    };
    costs.set(source, { ...cost, copies: cost.copies + count });
  }
  for (const [source, code] of originsOf(after, before.body, sources, costs)) {
    const cost = costs.get(source);
    if (cost) cost.addedBytes += sizeOf(code);
  }
  return sources.flatMap((source) => costs.get(source) ?? []);
}

/**
 * Pairs the parts of `after` with their sources. Code that was inlined at the top of the file has the places of
 * an earlier statement or none, and goes with the next part. The support functions, which are last, go with none.
 */
function* originsOf(
  after: t.Program,
  statements: t.Node[],
  sources: t.Node[],
  withCopies: ReadonlyMap<t.Node, Cost>,
): Generator<[source: t.Node, code: t.Node]> {
  const waiting: t.Node[] = [];
  let reached = 0;
  for (const code of after.body.flatMap((statement) => partsOf(statement))) {
    let source: t.Node | undefined;
    walk(code, (node) => {
      const holder = !source && startOf(node) >= reached && holderOf(sources, node);
      // A statement without copies stays in one piece, so any other piece of it was inlined.
      if (holder && (withCopies.has(holder) || startOf(code) === startOf(holder))) source = holder;
      return !source;
    });
    waiting.push(code);
    if (!source) continue;
    reached = startOf(holderOf(statements, source) as t.Node);
    for (const part of waiting.splice(0)) yield [source, part];
  }
}

function partsOf(statement: t.Statement): t.Node[] {
  const node = withoutExport(statement);
  return node.type === "ClassDeclaration" ? node.body.body : [statement];
}

function nameOf(source: t.Node, statement: t.Statement, { code }: SourceFile): string {
  const node: t.Node = withoutExport(statement);
  const ids =
    node.type === "VariableDeclaration"
      ? node.declarations.flatMap(({ id }) => boundIdentifiers(id))
      : "id" in node && node.id?.type === "Identifier"
        ? [node.id]
        : [];
  const isDefault = statement.type === "ExportDefaultDeclaration";
  const name = ids.map((id) => id.name).join(", ") || (isDefault ? "default" : excerpt(node, code));
  if (source === statement) return name;
  return `${name}.${"key" in source ? excerpt(source.key, code) : "static"}`;
}

/** The one of `nodes`, which are in the order of the file, that `node` is part of. */
function holderOf(nodes: t.Node[], node: t.Node): t.Node | undefined {
  let [low, high] = [0, nodes.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(nodes[middle]) <= startOf(node)) low = middle;
    else high = middle - 1;
  }
  return low === high && holds(nodes[low], node) ? nodes[low] : undefined;
}

function holds(outer: t.Node, inner: t.Node): boolean {
  const end = outer.loc?.end.index ?? -1;
  return (
    fileOf(outer) === fileOf(inner) && startOf(outer) <= startOf(inner) && startOf(inner) < end
  );
}

function startOf({ loc }: t.Node): number {
  return loc?.start.index ?? -1;
}

function sizeOf(node: t.Node): number {
  const { code } = loadBabel().generate(node, { compact: true, comments: false });
  return new TextEncoder().encode(code).length;
}

function total(copies: Copies[]): number {
  return copies.reduce((sum, { count }) => sum + count, 0);
}
