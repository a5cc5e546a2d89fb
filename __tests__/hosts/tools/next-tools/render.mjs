import { act, createElement } from "react";
import { create } from "react-test-renderer";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const textOf = (node) =>
  typeof node === "string" ? node : (node?.children ?? []).map(textOf).join("");

/** Mounts a component. Each step gives the text that is shown after it. */
export async function render(Component, props) {
  let root;
  const step = async (action) => {
    await act(async () => void action());
    return text();
  };
  const text = () => [root.toJSON()].flat().map(textOf).join("");
  await step(() => (root = create(createElement(Component, props))));
  return {
    text,
    step,
    update: (next) => step(() => root.update(createElement(Component, next))),
    click: () => step(() => root.root.findByType("button").props.onClick()),
  };
}
