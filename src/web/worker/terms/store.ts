// Opening a workspace, and saving it as a zip.

import { unzipSync, zipSync } from "fflate";
import type { InputFile } from "../../../tasks/input.ts";
import { today } from "../../clock.ts";
import type { Download } from "../download.ts";
import { exampleFiles } from "./example.ts";
import { open, openFiles } from "./session.ts";

export const openExample = async (): Promise<void> => open(await exampleFiles(today()));
export const openEmpty = (): void => open(new Map());
export const openZip = ({ content }: InputFile): void => open(new Map(Object.entries(unzipSync(content))));
export const asZip = (): Download => ({ name: "約款.zip", content: zipSync(Object.fromEntries(openFiles())) });
