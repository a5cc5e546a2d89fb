import { join } from "node:path";
import { node, TYPESCRIPT } from "./support/project";

test("the published types are exact, and reject what __tests__/types says that they must", () => {
  expect(node([join(TYPESCRIPT, "bin/tsc"), "-p", "__tests__/types"])).toMatchObject({
    stdout: "",
    status: 0,
  });
});
