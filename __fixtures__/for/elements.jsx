import { typle, typleFor } from "typle.macro";

const h = (type, props, ...children) => [
  typeof type === "function" ? type() : type,
  props,
  children,
];
const Rule = () => "rule";

function List({ items }) {
  typle(items, { max: 2 });
  return (
    <ul>
      {typleFor(items, (item, i) => (
        <li key={i} title="item">
          {item}
        </li>
      ))}
    </ul>
  );
}

export default () => [
  typleFor([Rule, "b"], (Tag, i) => <Tag at={i} />),
  List({ items: ["a", "b"] }),
];
