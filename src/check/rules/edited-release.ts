// A release is what customers were bound by. It is never edited.

import type { Finding } from "../../document/finding.ts";
import { describeTampering, type Workspace } from "../../records/workspace.ts";

export async function editedRelease(workspace: Workspace, document: string): Promise<Finding[]> {
  const { value, findings } = await workspace.releases(document);
  return [...findings, ...value.filter((release) => !release.intact).map(describeTampering)];
}
