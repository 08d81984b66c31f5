// Reports a release that was edited. A release records what customers were bound by, so it must never change.

import type { Finding } from "../../document/finding.ts";
import type { Loaded } from "../../workspace/loaded.ts";
import { describeTampering } from "../../workspace/release.ts";
import type { StoredRelease, Workspace } from "../../workspace/workspace.ts";

function faultsOf({ value, findings }: Loaded<readonly StoredRelease[]>): Finding[] {
  return [...findings, ...value.filter((release) => !release.intact).map(describeTampering)];
}

export async function editedRelease(workspace: Workspace, document: string): Promise<Finding[]> {
  return faultsOf(await workspace.releases(document));
}

export async function editedSuperseded(workspace: Workspace, document: string): Promise<Finding[]> {
  return faultsOf(await workspace.superseded(document));
}
