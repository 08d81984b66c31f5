// The command, run in the test's own process: far quicker than starting it, where one story takes many commands.

import { vi } from "vitest";
import { program } from "../../src/cli/program.ts";
import { InputError } from "../../src/document/message.ts";

export async function run(cwd, args) {
  const result = { status: 0, stdout: "", stderr: "" };
  const spies = [
    vi.spyOn(process, "cwd").mockReturnValue(cwd),
    ...["stdout", "stderr"].map((stream) =>
      vi.spyOn(process[stream], "write").mockImplementation((text) => {
        result[stream] += text;
        return true;
      }),
    ),
  ];
  try {
    await program.parseAsync(typeof args === "string" ? args.split(" ") : args, { from: "user" });
    return { ...result, status: Number(process.exitCode ?? 0) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...result, status: 2, stderr: result.stderr + error.describe("en") };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

/** Runs commands that must all succeed. */
export async function runAll(cwd, ...commands) {
  for (const command of commands) {
    const { status, stdout, stderr } = await run(cwd, command);
    if (status) throw new Error(`${command}: ${stdout}${stderr}`);
  }
}

export const revisionOf = (effective, documents = "a") =>
  `title: 規約の改定\nannounced: 2020-01-10\neffective: ${effective}\ndocuments: [${documents}]\nreason: 運用を見直すため。\n`;

export const TERMS = `# 利用規約

## 第1条（解約）

会員は、15日前までに申し出て、解約できます。

## 第2条（料金）

月額料金は、{{fee}}とします。

## 第3条（支払）

会員は、第2条の料金を、翌月の末日までに支払らいます。

## 第4条（管轄）

紛争は、東京地方裁判所で解決します。
`;
export const PARAMS = "parameters:\n  fee: { label: 月額料金, unit: 円, show: 円, value: 1200 }\n";

/** Each finding of `check`, with its file. */
export async function codesIn(cwd, args = "") {
  const { findings } = JSON.parse((await run(cwd, `check --format json ${args}`.trim())).stdout);
  return findings.map(({ severity, code, file }) => `${severity} ${code} ${file}`);
}
