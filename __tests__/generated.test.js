import { MOST_REFUSED, MOST_REFUSED_SPLIT, runBatch } from "../scripts/fuzz/batch";

const RUNS = 500;

test("generated programs do the same plain and expanded, and both engines write the same code", async () => {
  const { failure, reached, refused } = await runBatch(20_261, RUNS);
  expect(failure).toBeUndefined();
  expect(refused).toBeLessThanOrEqual(RUNS * MOST_REFUSED * 2);
  expect(Object.values(reached).filter((count) => count > 0).length).toBeGreaterThan(300);
}, 120_000);

test("generated programs do the same when they are spread over modules and the imports are followed", async () => {
  const { failure, refused } = await runBatch(20_262, RUNS / 5, "split");
  expect(failure).toBeUndefined();
  expect(refused).toBeLessThanOrEqual((RUNS / 5) * MOST_REFUSED_SPLIT * 2);
}, 120_000);
