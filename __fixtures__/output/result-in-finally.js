import { typleInline } from "typle.macro";

const parse = typleInline((text, isWanted) => {
  try {
    if (isWanted) return [1, 2];
  } finally {
    try {
      // eslint-disable-next-line no-unsafe-finally
      if (isWanted) return [3, JSON.parse(text)];
    } catch {
      // The first result stands.
    }
  }
  return [0, 0];
});

function both(text, isWanted) {
  const [first, second] = parse(text, isWanted);
  return `${first} ${second}`;
}

export default () => [both("4", true), both("{", true), both("4", false)];
