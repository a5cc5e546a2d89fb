import { typle, typleFor, typleInline } from "typle.macro";

const useValue = (value) => [value];
const double = typleInline((x) => x * 2);

function useDoubled(t) {
  typle(t, { min: 1, max: 2 });
  const [k] = useValue(3);
  const doubled = typleFor(t, (x) => double(x) + k);
  return useValue(doubled);
}

export default () => [useDoubled([1]), useDoubled([1, 2])];
