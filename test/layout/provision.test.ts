import { expect, test } from "vitest";
import { hangOf } from "../../src/layout/provision.ts";

test("a label that ends in a digit is a whole character from its text", () => {
  expect(["2", "２", "12", "3.1", "(2)", "イ", "・"].map(hangOf)).toEqual([1.5, 2, 2, 2.5, 2, 1.5, 1]);
});
