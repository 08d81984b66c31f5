// The prices and other figures that a revision changes, and that some text still has as they were.

import type { Finding } from "../document/finding.ts";
import type { Revision } from "../workspace/revision.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { oldFigure } from "./rules/old-figure.ts";
import { oldPrice } from "./rules/old-price.ts";

export async function leftBehind(workspace: Workspace, revision: Revision): Promise<Finding[]> {
  return [...(await oldPrice(workspace, revision)), ...(await oldFigure(workspace, revision))];
}
