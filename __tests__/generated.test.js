import { runBatch } from "../scripts/fuzz/batch";

test("generated programs do the same plain and expanded, and both engines write the same code", async () => {
  const { failure, reached } = await runBatch(20_261, 250);
  expect(failure).toBeUndefined();
  expect(Object.values(reached).filter((count) => count > 0).length).toBeGreaterThan(100);
});
