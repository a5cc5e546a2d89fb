/** The fields of a named tuple. */
export interface Schema {
  names: string[];
  defaults: Record<string, unknown>;
  readonly: string[];
  private: string[];
}

const OPTIONS = ["defaults", "readonly", "private"];

/** `prototype` has everything that a field would hide. */
export function checkSchema(schema: Schema, options: object, prototype: object): void {
  const { names, defaults, readonly } = schema;
  const refuse = (problem: string): never => {
    throw new TypeError(`namedTuple: ${problem}`);
  };
  for (const [i, name] of names.entries()) {
    if (typeof name !== "string" || name === "")
      refuse(`the name at index ${i} has to be a string that is not empty`);
    if (names.indexOf(name) !== i) refuse(`the field \`${name}\` is named twice`);
    if (name === "private" && schema.private.length > 0)
      refuse("the field `private` clashes with the member that holds the private fields");
    if (name in prototype || name === "toJSON" || /^\d+$/.test(name))
      refuse(`the field \`${name}\` clashes with a member of every tuple`);
  }
  for (const option of Object.keys(options)) {
    if (!OPTIONS.includes(option))
      refuse(`\`${option}\` is no option; the options are defaults, readonly and private`);
  }
  for (const name of [...Object.keys(defaults), ...readonly, ...schema.private]) {
    if (!names.includes(name)) refuse(`the options name \`${name}\`, which is not a field`);
  }
}

/** Whether `count` values and the defaults fill every field. */
export function accepts({ names, defaults }: Schema, count: number): boolean {
  return count <= names.length && names.slice(count).every((name) => name in defaults);
}

export function wrongCount(type: string, { names }: Schema, count: number): RangeError {
  const expected = `${names.length} value${names.length === 1 ? "" : "s"} (${names.join(", ")})`;
  return new RangeError(`${type} takes ${expected}, found ${count}`);
}

export function withDefaults(type: string, schema: Schema, values: unknown[]): unknown[] {
  if (!accepts(schema, values.length)) throw wrongCount(type, schema, values.length);
  return schema.names.map((name, i) =>
    values[i] === undefined ? schema.defaults[name] : values[i],
  );
}

/** The schema of the other fields, without defaults. */
export function without(schema: Schema, name: string): Schema {
  const others = (names: string[]): string[] => names.filter((other) => other !== name);
  return {
    names: others(schema.names),
    defaults: {},
    readonly: others(schema.readonly),
    private: others(schema.private),
  };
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
