// The templates and schemas that come with yakkan.

import type { Files } from "../../../workspace/workspace.ts";
import { bytesOf, filesOf } from "./snapshot.ts";

/** The build fills this in: see scripts/packaged.mjs. */
declare const PACKAGED_TEXTS: Readonly<Record<string, string>>;

export const packaged: Files = filesOf(new Map(Object.entries(PACKAGED_TEXTS).map(([path, text]) => [path, bytesOf(text)])));
