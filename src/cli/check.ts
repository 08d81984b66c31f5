import { checkWorkspace } from "../check/check.ts";
import { describeFinding, print } from "./console.ts";
import { openWorkspace } from "./workspace.ts";

export async function check(): Promise<number> {
  const findings = await checkWorkspace(openWorkspace().workspace);
  print(findings.map((finding) => `${describeFinding(finding)}\n`).join(""));
  return Number(findings.some((finding) => finding.severity === "error"));
}
