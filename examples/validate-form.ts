import { err, ok, tryAll, type Result } from "typle.macro/tuple";

function name(text: string): Result<string, string> {
  return text.trim() ? ok(text.trim()) : err("the name is empty");
}

function age(text: string): Result<number, string> {
  return /^\d+$/.test(text) ? ok(Number(text)) : err("the age is not a number");
}

function password(text: string): Result<string, string> {
  const problems: string[] = [];
  if (text.length < 8) problems.push("the password is too short");
  if (!/\d/.test(text)) problems.push("the password has no digit");
  return problems.length > 0 ? err(...problems) : ok(text);
}

type Form = Record<"name" | "age" | "password", string>;

export function validate(form: Form): Result<[string, number, string], string> {
  return tryAll([name(form.name), age(form.age), password(form.password)]);
}

export default function main(): unknown[] {
  return [
    validate({ name: " guest ", age: "30", password: "plum tree 4" }),
    validate({ name: "", age: "30", password: "plum" }),
  ];
}
