// Statements whose course is settled only at run time.
import { expression } from "./expressions";
import { declaring, freshNames, hiding, inFunction, variableOf, type Scope } from "./scope";
import { body, labelled, statements } from "./statements";

export function control(scope: Scope): string {
  const { choices } = scope;
  const e = (): string => expression(scope);
  const block = (inner: Scope = scope): string => `{ ${statements(inner)} }`;
  const leaving = (jump: string): Scope => ({ ...scope, jumps: [jump, ...scope.jumps] });
  const mayLeave = (jump: string): string =>
    `{ log(${e()}); if (coin()) ${jump} ${block(leaving(jump))} }`;
  const deferred = (kind?: Partial<Scope>): string => expression(inFunction(scope, kind));
  const label = `block${scope.fuel}`;
  const target = variableOf(scope, "mutable", "counter");
  const clause = (head: string): string =>
    `${head}: log(${e()}); ${choices.pick(["", "break;", "if (coin()) break;"])}`;
  return choices.form("control", {
    if: () => `if (coin()) ${block()}`,
    "if else": () =>
      `if ((${e()}, coin())) ${block()} else if (${e()}) log(${e()}); else log(${e()});`,
    jump: scope.jumps.length > 0 && (() => `if (coin()) ${choices.pick(scope.jumps)}`),
    return: scope.canReturn && (() => `if (coin()) return ${e()};`),
    for: () =>
      labelled(
        scope,
        `for (let n = (${e()}, 0), o = [${e()}]; log(${e()}), n < 2; log(${e()}, o), n++)`,
      ),
    "closures in a head": () =>
      `for (let n = 0; later.push(() => [n, ${deferred()}]), ${e()}, n < 2; ${e()}, n++) log(${e()});`,
    "closure in the start": () =>
      `for (let n = typleInline((f, v) => { if (coin()) later.push(f); return v; })(() => n, (${e()}, 0)); n < 2; n++);`,
    while: () => `{ let n = 0; ${labelled(scope, `while (log(${e()}), n++ < 2)`)} }`,
    "do while": () => `{ let n = 0; ${labelled(scope, "do")} while (log(${e()}), n++ < 1); }`,
    "for of": () => labelled(scope, `for (const [n = log(${e()})] of [[], [${e()}]])`),
    "for of, assigning": target && (() => labelled(scope, `for (${target()} of [3, 1])`)),
    "for in": () => labelled(scope, `for (const n in { p: ${e()}, q: 0 })`),
    switch: () =>
      `switch (${e()}, +coin()) { ${[`case (${e()}, 0)`, "default", `case (${e()}, 1)`].map(clause).join(" ")} }`,
    label: () => `${label}: ${mayLeave(`break ${label};`)}`,
    catch: () => `try ${mayLeave("throw 0;")} catch { log(${e()}); }`,
    "throwing call": () =>
      `try { log(${e()}, risky(), ${e()}); } catch { log(${e()}); } finally { log(${e()}); }`,
    finally: () => `try ${block()} finally ${block()}`,
    var: () => `log(typeof u); var u = ${e()}, z = [u, ${e()}]; log(z);`,
    "several variables": () =>
      `{ const p = ${e()}, q = ${e()}, { r = ${e()} } = {}; log(q, p, r); }`,
    shadowing: () => shadowing(scope),
    "static block": () => `(class { static ${block(inFunction(scope, { canReturn: false }))} });`,
    "closure called later": () =>
      `{ const go = () => ${deferred()}; log(${e()}, go(), ${e()}, go()); }`,
    "paused generator": () =>
      `{ const it = (function* () { ${body(inFunction(scope, { canYield: true }))} })(); log(${e()}, it.next(), ${e()}, it.next(1), it.return(2)); }`,
    "paused async function": () =>
      `{ settle((async () => { log(${deferred()}); await 0; { ${body(inFunction(scope, { canAwait: true }))} } })()); log(${e()}); }`,
    "async generator": () =>
      `settle((async function* () { ${body(inFunction(scope, { canAwait: true, canYield: true }))} })().next());`,
  });
}

/** Declares a name that an inline function may also use, in a way that makes it hard to rename. */
function shadowing(outer: Scope): string {
  const { choices } = outer;
  const [name] = freshNames(outer, 1);
  const scope = hiding(outer, [name]);
  const deferred = (): string => expression(inFunction(scope));
  const holding = declaring(scope, { name, kind: "mutable" });
  const look = (): string => `log(${expression(scope)}, nameOf(${name}));`;
  const anonymous = choices.pick(["() => 0", "class {}", "function () {}"]);
  return choices.form("shadowing", {
    function: () => `{ ${look()} function ${name}() { return ${deferred()}; } log(${name}()); }`,
    class: () =>
      `{ class ${name} { static p = [${deferred()}, nameOf(this), this === ${name}]; } ${look()} log(${name}.p); }`,
    "function expression": () =>
      `log((function ${name}() { return [nameOf(${name}), ${deferred()}]; })());`,
    "class expression": () =>
      `log((class ${name} { static p = [nameOf(${name}), ${deferred()}]; }).p);`,
    "name from a variable": () =>
      `{ ${choices.pick(["const", "let"])} ${name} = ${anonymous}; ${look()} }`,
    "name from an assignment": () =>
      `{ let ${name}; ${name} ${choices.pick(["=", "??="])} ${anonymous}; ${look()} }`,
    "name from a default": () => `{ const { ${name} = ${anonymous} } = {}; ${look()} }`,
    catch: () => `try { throw 1; } catch (${name}) { log(${expression(holding)}, { ${name} }); }`,
    var: () =>
      `log(${choices.pick(["", "typleInline"])}(() => { { var ${name} = ${expression(inFunction(holding))}; } return [${name}, ${expression(inFunction(holding))}]; })());`,
  });
}
