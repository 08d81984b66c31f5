// Findings that a person has put aside, with a reason.

import type { Finding } from "../../document/finding.ts";
import type { Comparison } from "../comparison.ts";
import type { Dismissal } from "./retouch.ts";

export type FindingName = Pick<Dismissal, "code" | "place" | "message">;

export const nameOfFinding = ({ code, path, near, cause }: Finding): FindingName => ({
  code,
  place: path.join(" ") || (near ?? ""),
  message: cause.ja,
});

export function dismissalOf({ retouched }: Comparison, finding: Finding): Dismissal | undefined {
  const { code, place, message } = nameOfFinding(finding);
  return retouched?.outcomes
    .flatMap(({ retouch }) => (retouch.kind === "dismiss" ? retouch : []))
    .find((one) => one.code === code && one.place === place && one.message === message);
}
