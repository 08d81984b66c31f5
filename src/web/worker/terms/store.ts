// Opening a workspace, saying where it is and whether it is saved, and a draft's earlier saves.

import { refuse, say } from "../../../document/message.ts";
import type { InputFile } from "../../../tasks/input.ts";
import { copyOfDraft, restore } from "../../../tasks/restore.ts";
import { exampleFiles } from "./example.ts";
import { carryOut, inTurn, type Outcome, opened, setOpened } from "./session.ts";
import { type Disk, memoryDisk } from "./store/disk.ts";
import { folderDisk, workspaceFolder } from "./store/folder.ts";
import { copyOf, filesOfCopy, hasFiles, type Save, savesOn } from "./store/history.ts";
import { OpenWorkspace } from "./store/open-workspace.ts";
import { type Obstacle, type Trouble, troubleOf } from "./store/trouble.ts";
import { readZip, type Unzipped, writeZip } from "./store/zip.ts";

export interface Standing {
  readonly kind: "folder" | "zip" | "example";
  /** Of the folder, or of the zip without its extension. */
  readonly name: string;
  /** It differs whenever the files do. */
  readonly edition: number;
  /** A folder has all the work. Work in a zip is never saved in this sense: the page knows which edition it last gave out. */
  readonly isInFolder: boolean;
  readonly trouble?: Trouble;
}

let home: Pick<Standing, "kind" | "name"> & { readonly zip?: Unzipped };

function standingNow(): Standing {
  const { edition, isSaved, trouble } = opened();
  return { kind: home.kind, name: home.name, edition, isInFolder: !home.zip && isSaved, trouble };
}

const thenStanding = (work: () => unknown): Promise<Standing> =>
  inTurn(async () => {
    await work();
    return standingNow();
  });

async function open(disk: Disk, where: typeof home): Promise<void> {
  setOpened(await OpenWorkspace.on(disk));
  home = where;
}

const openInMemory = (kind: Standing["kind"], name: string, zip: Unzipped): Promise<void> =>
  open(memoryDisk(zip.files, zip.top), { kind, name, zip });

export const openFolder = (picked: FileSystemDirectoryHandle): Promise<Standing> =>
  thenStanding(async () => {
    try {
      const folder = await workspaceFolder(picked);
      await open(folderDisk(folder), { kind: "folder", name: folder.name.normalize() });
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      refuse(say(error.message, troubleOf(error).text));
    }
  });

export const openZip = ({ name, content }: InputFile): Promise<Standing> =>
  thenStanding(() => openInMemory("zip", name.replace(/\.zip$/i, ""), readZip(content)));
export const openEmpty = (): Promise<Standing> => thenStanding(() => openInMemory("zip", "約款", { files: new Map(), top: "" }));
export const openExample = (today: string): Promise<Standing> =>
  thenStanding(async () => openInMemory("example", "約款の例", { files: new Map(await exampleFiles(today)), top: "" }));

export const standing = (): Promise<Standing> => thenStanding(() => {});
export const refresh = (): Promise<Standing> => thenStanding(() => opened().refresh());
export const saveAgain = (overrides?: Obstacle): Promise<Standing> => thenStanding(() => opened().save(overrides));
export const discardUnsaved = (): Promise<Standing> => thenStanding(() => opened().discardUnsaved());

export interface Zipped {
  readonly name: string;
  readonly file: Blob;
  readonly edition: number;
}

/** All the work, saved or not. It reads no disk, so it succeeds whatever has become of a folder. */
export const zipped = (isQuick: boolean = false): Promise<Zipped> =>
  inTurn(() => {
    const { state, edition } = opened();
    const files = new Map(home.zip?.files);
    for (const [path, bytes] of state.files) files.set((home.zip?.top ?? "") + path, bytes);
    return { name: `${home.name}.zip`, file: writeZip({ ...home.zip, files }, isQuick), edition };
  });

export type EarlierSave = Pick<Save, "id" | "what" | "time"> & { readonly isCurrent: boolean };

/** The latest first. There are none once the revision is no longer a draft. */
export const savesOf = (revision: string): Promise<EarlierSave[]> =>
  inTurn(async () => {
    const copy = copyOfDraft(opened().state.workspace, revision);
    if (!copy) return [];
    const files = await filesOfCopy(copy);
    const saves = (await savesOn(opened().disk)).filter((save) => save.revision === revision).reverse();
    return saves.map((save) => ({ id: save.id, what: save.what, time: save.time, isCurrent: hasFiles(save, files) }));
  });

/** `what` names the save that restoring makes. */
export async function restoreSave(revision: string, id: number, what: string): Promise<Outcome> {
  const copy = await inTurn(async () => {
    const { disk } = opened();
    return copyOf(
      disk,
      (await savesOn(disk)).find((save) => save.id === id && save.revision === revision),
    );
  });
  return carryOut(what, (workspace) => restore(workspace, revision, copy));
}
