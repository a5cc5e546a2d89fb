/** The fields of a named tuple. */
export interface Schema {
  names: string[];
  defaults: Record<string, unknown>;
  readonly: string[];
}

/** `prototype` has everything that a field would hide. */
export function checkSchema(
  { names, defaults, readonly }: Schema,
  options: object,
  prototype: object,
): void {
  const refuse = (problem: string): never => {
    throw new TypeError(`namedTuple: ${problem}`);
  };
  for (const [i, name] of names.entries()) {
    if (typeof name !== "string" || name === "")
      refuse(`the name at index ${i} has to be a string that is not empty`);
    if (names.indexOf(name) !== i) refuse(`the field \`${name}\` is named twice`);
    if (name in prototype || name === "toJSON" || /^\d+$/.test(name))
      refuse(`the field \`${name}\` clashes with a member of every tuple`);
  }
  for (const option of Object.keys(options)) {
    if (option !== "defaults" && option !== "readonly")
      refuse(`\`${option}\` is no option; the options are defaults and readonly`);
  }
  for (const name of [...Object.keys(defaults), ...readonly]) {
    if (!names.includes(name)) refuse(`the options name \`${name}\`, which is not a field`);
  }
}

export function withDefaults(
  type: string,
  { names, defaults }: Schema,
  values: unknown[],
): unknown[] {
  if (
    values.length > names.length ||
    names.slice(values.length).some((name) => !(name in defaults))
  ) {
    const expected = `${names.length} value${names.length === 1 ? "" : "s"} (${names.join(", ")})`;
    throw new RangeError(`${type} takes ${expected}, found ${values.length}`);
  }
  return names.map((name, i) => (values[i] === undefined ? defaults[name] : values[i]));
}

/** The values in the order of the fields: an array's as they are, and others' by name. */
export function valuesByName(
  type: string,
  { names, defaults }: Schema,
  source: unknown,
): unknown[] {
  if (typeof source !== "object" || source === null) {
    throw new TypeError(
      `${type}.from takes an array or a record, found ${source === null ? source : typeof source}`,
    );
  }
  if (Array.isArray(source) && !("fieldNames" in source)) return source;
  return names.map((name) => {
    if (name in source || name in defaults) return (source as Record<string, unknown>)[name];
    throw new TypeError(`${type}.from: the field \`${name}\` is missing`);
  });
}
