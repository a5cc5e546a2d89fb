// A program as the fragment of a URL, which a browser sends to no server.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Example, Program } from "../program";

/** The example that `program` is, unedited. */
export function exampleOf(program: Program): Example | undefined {
  const text = JSON.stringify(program);
  return EXAMPLES.find((example) => JSON.stringify(example.program) === text);
}

export function fragmentOf(program: Program): string {
  const example = exampleOf(program);
  if (example) return `#example=${example.name}`;
  const base64 = btoa(strFromU8(deflateSync(strToU8(JSON.stringify(program))), true));
  return `#code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws if the fragment is damaged. */
export function programOf(fragment: string): Program {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get("code");
  if (code !== null) return unpack(code);
  const name = fields.get("example") ?? EXAMPLES[0].name;
  const example = EXAMPLES.find((each) => each.name === name);
  if (!example) throw new Error(`This link names an example that is not here: ${name}.`);
  return example.program;
}

function unpack(code: string): Program {
  try {
    const bytes = strToU8(atob(code.replaceAll("-", "+").replaceAll("_", "/")), true);
    const program: unknown = JSON.parse(strFromU8(inflateSync(bytes)));
    if (isProgram(program)) return program;
  } catch {
    // Whichever step failed, the reader can only ask for the link again.
  }
  throw new Error("This link is damaged, or was cut short.");
}

function isProgram(value: unknown): value is Program {
  const files = typeof value === "object" && value !== null ? Object.values(value) : [];
  return files.length > 0 && files.every((code) => typeof code === "string");
}
