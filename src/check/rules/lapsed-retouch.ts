// Reports a retouch that no longer applies, so that it is not dropped in silence.

import { lapseFinding } from "../../compare/retouch/lapse.ts";
import { lapsedIn } from "../../timeline/amendment/retouches.ts";
import type { RevisionRule } from "../rule.ts";

export const lapsedRetouch: RevisionRule = ({ yaml }, amendments) =>
  lapsedIn(amendments)
    .flatMap((outcome) => lapseFinding(outcome) ?? [])
    .map((finding) => ({ ...finding, file: yaml.file, line: yaml.lineOf(["retouch"]) }));
