import { expect, test } from "vitest";
import { describeSupersession } from "../../src/layout/time-line.ts";

test("a release that keeps its day says which postponed revision replaced it", () => {
  const { en } = describeSupersession({ action: "postpone", revision: "fees", effective: "2025-04-01" });
  expect(en).toBe("replaced because the date of fees moved");
});
