import { expect, test } from "vitest";
import { filesIn, folder, spawned, starter, yakkan } from "../support.ts";

test("a warm run prints, exits and writes as a process of its own does, whatever ran before", () => {
  const [warm, cold] = [starter(), folder()];
  spawned(cold, "init");
  for (const command of ["show missing --lang ja", "show missing", "notice 2025-04-fees -o a.docx -o a.xlsx", "show terms"])
    expect(yakkan(warm, command), command).toEqual(spawned(cold, command));
  expect(filesIn(warm)).toEqual(filesIn(cold));
});
