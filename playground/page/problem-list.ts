import type { Problem } from "../engine/problems";
import { byId, element } from "./dom";
import { formatCount } from "./format";

export function listProblems(problems: Problem[], goTo: (problem: Problem) => void): void {
  const errors = problems.filter(({ severity }) => severity === "error");
  const remarks = problems.filter(({ severity }) => severity === "warning");
  const counts = [
    errors.length > 0 && formatCount(errors.length, "error"),
    remarks.length > 0 && formatCount(remarks.length, "remark"),
  ];
  const summary = byId("problem-count");
  summary.textContent = counts.filter(Boolean).join(", ") || "None";
  summary.className = errors.length > 0 ? "error" : remarks.length > 0 ? "warning" : "good";

  const items = [...errors, ...remarks].map((problem) => {
    const { severity, path, start } = problem;
    const place = element("span", "place", `${path}:${start.line}:${start.column + 1}`);
    const button = element("button", `problem ${severity}`, place, " ", describe(problem));
    button.onclick = () => goTo(problem);
    return element("li", "", button);
  });
  byId("problems").replaceChildren(...items);
}

export function describe({ code, message, advice }: Problem): HTMLElement {
  return element(
    "span",
    "description",
    ...(code ? [element("span", "code", code), " "] : []),
    element("span", "message", ...withCode(message)),
    ...advice.map((line) => element("span", "advice", ...withCode(line))),
  );
}

/** The engine quotes code in backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? element("code", "", part) : part));
}
