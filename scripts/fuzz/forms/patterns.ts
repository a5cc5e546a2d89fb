// Destructuring, and the loops over the keys and members of data.
import { isFixed, literal, partOfData, structure, type Part } from "./data";
import { expression } from "./expressions";
import {
  declaring,
  freshNames,
  hiding,
  inFunction,
  type Data,
  type Scope,
  type Shape,
  type Variable,
} from "./scope";
import { body, labelled, statements } from "./statements";

/** Writes a pattern for `shape`. It takes its names from `free`, and adds them to `bound`. */
function pattern(
  scope: Scope,
  shape: Shape,
  life: Data["life"],
  free: string[],
  bound: Variable[],
): string {
  const { choices } = scope;
  const bind = (type: Omit<Variable, "name">): string => {
    const name = free.pop();
    // With the fuel in it, a spare name cannot hide one that the pattern or its value reads.
    const spare: Variable = { name: `spare${scope.fuel}_${bound.length}`, kind: "value" };
    bound.push(name ? { ...type, name } : spare);
    return name ?? spare.name;
  };
  const withDefault = (target: string): string => `${target} = ${expression(scope)}`;
  if (typeof shape === "string") {
    if (choices.chance(3)) return withDefault(bind({ kind: "value" }));
    return bind({ kind: isFixed({ life } as Data) ? shape : "value" });
  }
  if (bound.length > 0 && choices.chance(3)) return bind({ kind: "data", data: { shape, life } });
  const taken = shape.members.slice(0, shape.members.length - choices.below(2));
  const others = shape.members.slice(taken.length);
  const asArray = shape.isArray && !choices.chance(5);
  const parts = taken.map(([key, member]) => {
    if (asArray && choices.chance(6)) return "";
    const inner = pattern(scope, member, life, free, bound);
    return asArray ? inner : `${choices.chance(4) ? `["${key}"]` : `"${key}"`}: ${inner}`;
  });
  if (others.length === 0 && choices.chance(3))
    parts.push(`${asArray ? "" : "missing: "}${withDefault(bind({ kind: "value" }))}`);
  if (others.every(([, member]) => typeof member === "string") && choices.chance(2))
    parts.push(`...${bind({ kind: "value" })}`);
  return asArray ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}

export function destructuring(outer: Scope): string {
  const { choices } = outer;
  const names = freshNames(outer, 3);
  const scope = hiding(outer, names);
  const inPlace = (): Part => {
    const shape = structure(scope, 1, ["value", "index", "static"]);
    return { code: literal(scope, shape), shape, life: "private" };
  };
  const { code, shape, life } = (
    (choices.chance(3) ? undefined : partOfData(scope, () => true)) ?? inPlace
  )();
  const bound: Variable[] = [];
  // Its defaults may stand in the parameters of another function.
  const left = pattern(inFunction(scope), shape, life, [...names], bound);
  const inner = declaring(scope, ...bound);
  const values = bound.filter(({ kind }) => kind !== "data").map(({ name }) => name);
  const look = `log(${values.join(", ")});`;
  const all = bound.map(({ name }) => name);
  const unknown = declaring(scope, ...values.map((name) => ({ name, kind: "mutable" as const })));
  const keyed = declaring(scope, { name: names[0], kind: "static" });
  const fixed = isFixed({ life, shape });
  return choices.form("destructuring", {
    const: () => `{ const ${left} = ${code}; ${look} { ${statements(inner)} } }`,
    let: () => `{ let ${left} = ${code}; { ${statements(unknown)} } ${look} }`,
    assignment: all.length > 0 && (() => `{ let ${all.join(", ")}; (${left} = ${code}); ${look} }`),
    "inline parameter": () =>
      `log(typleInline((${left}) => { ${look} ${body(inFunction(inner), all)} })(${code}));`,
    "callback parameter": () =>
      `log(typleFor([${code}], (${left}) => { ${look} ${body(inFunction(inner), all)} }));`,
    "loop head": () =>
      `for (const ${left} of typleConst([${code}])) { ${look} { ${statements(inner)} } }`,
    "for in": fixed && (() => labelled(keyed, `for (const ${names[0]} in typleConst(${code}))`)),
    entries:
      fixed &&
      (() =>
        labelled(keyed, `for (const [${names[0]}, part] of typleConst(Object.entries(${code})))`)),
  });
}
