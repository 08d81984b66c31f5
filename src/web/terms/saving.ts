import { save } from "../kit/files.tsx";
import { print } from "../kit/paper.tsx";
import type { Saving } from "../worker/terms/saving.ts";

export const saveOrPrint = (saving: Saving): void => ("html" in saving ? print(saving) : save(saving));
