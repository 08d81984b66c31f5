// A workspace that is open: its files in memory, and the changes that have yet to reach its disk. A change is a task. If the disk
// turns out to have changed, the task is run again on the fresh files, and so either merges with them or refuses.

import { item } from "../../../../document/document.ts";
import { InputError, refuse, say } from "../../../../document/message.ts";
import { isWritable } from "../../../../workspace/journal.ts";
import { type FileChange, Workspace } from "../../../../workspace/workspace.ts";
import { now } from "../../../clock.ts";
import { changesBetween, filesOf, isSame, isSameSnapshot, type Snapshot, withChanges } from "../snapshot.ts";
import type { Disk } from "./disk.ts";
import { record, type Step } from "./history.ts";
import { withLock } from "./lock.ts";
import { Reader } from "./reader.ts";
import { commit, finish, unfinishedOn } from "./transaction.ts";
import { Blocked, type Obstacle, type Trouble, troubleOf } from "./trouble.ts";

type Plan = (workspace: Workspace) => Promise<readonly FileChange[]>;

interface State {
  readonly files: Snapshot;
  readonly workspace: Workspace;
}

interface Unsaved extends Step {
  readonly plan: Plan;
}

/** `fresh`, with the very bytes that `old` has of each file that is unchanged. */
const keepingBytes = (old: Snapshot, fresh: Snapshot): Snapshot => withChanges(old, changesBetween(old, fresh));
const stateOf = (files: Snapshot): State => ({ files, workspace: new Workspace(filesOf(files)) });

/** A save gives up if the files have changed again this many times while its task was being run. */
const MOST_ROUNDS = 5;
const CHANGED_ELSEWHERE = {
  cause: say(
    "The files were changed elsewhere, and have been read again.",
    "この画面の外でも変更があったため、最新の内容を読み込みました。",
  ),
};

async function stepFrom({ files, workspace }: State, step: Pick<Unsaved, "what" | "time" | "plan">): Promise<Unsaved> {
  const changes = await step.plan(workspace);
  const outside = changes.find(({ path }) => !isWritable(path));
  if (outside) refuse(say("This file cannot be saved in a workspace.", "この名前では保存できません。"), undefined, outside.path);
  return { ...step, before: files, after: withChanges(files, changes) };
}

/** Each unsaved step holds a copy of the text, so hours of typing after a failure must not keep more than this many. */
const MOST_UNSAVED = 50;

/** Two steps as one, which no longer merges: it fits only if the files that it changes are as they were. */
function joined({ before }: Unsaved, { what, time, after }: Unsaved): Unsaved {
  const changes = changesBetween(before, after);
  const plan: Plan = async ({ files }) => {
    if (changes.some(({ path }) => !isSame(files.read(path), before.get(path)))) throw new Blocked("conflict");
    return changes;
  };
  return { what, time, before, after, plan };
}

/** The first step stays apart, since it is the one that a failed save may have left in the journal. */
const fewEnough = (steps: readonly Unsaved[]): readonly Unsaved[] =>
  steps.length > MOST_UNSAVED ? [item(steps, 0), joined(item(steps, 1), item(steps, 2)), ...steps.slice(3)] : steps;

export class OpenWorkspace {
  readonly disk: Disk;
  /** With the changes that are not saved. */
  state: State = stateOf(new Map());
  /** Why the last reading or saving failed. */
  trouble: Trouble | undefined;
  /** It rises whenever the files in memory change. */
  edition = 0;
  readonly #reader: Reader;
  readonly #patience: number | undefined;
  /** The files as the disk had them, when it was last read or written. */
  #saved: Snapshot = new Map();
  #unsaved: readonly Unsaved[] = [];

  private constructor(disk: Disk, patience: number | undefined) {
    [this.disk, this.#reader, this.#patience] = [disk, new Reader(disk), patience];
  }

  /** It writes nothing, unless there is an interrupted save to finish. `patience` is how long a save waits for a command. */
  static async on(disk: Disk, patience?: number): Promise<OpenWorkspace> {
    const opened = new OpenWorkspace(disk, patience);
    opened.#saved = await opened.#reader.read();
    opened.state = stateOf(opened.#saved);
    if ((await unfinishedOn(disk)).length) await opened.save();
    return opened;
  }

  get isSaved(): boolean {
    return !this.#unsaved.length;
  }

  /** It throws if the plan refuses. If only saving fails, the change stays in memory and `trouble` says why. */
  async change(what: string, plan: Plan): Promise<void> {
    const step = await stepFrom(this.state, { what, time: now(), plan });
    if (isSameSnapshot(this.state.files, step.after)) return;
    const isAlone = this.isSaved;
    this.#set(this.#saved, fewEnough([...this.#unsaved, step]));
    await this.#save(undefined, isAlone);
  }

  /** Tries again to save. `overrides` is the obstacle that the user has chosen to go past. */
  save(overrides?: Obstacle): Promise<void> {
    return this.#save(overrides, false);
  }

  /** Takes in what has changed on the disk. Changes that are not saved stay as they are, until they are saved or discarded. */
  async refresh(): Promise<void> {
    if (!this.isSaved) return;
    try {
      const fresh = await this.#reader.read();
      if (!isSameSnapshot(this.#saved, fresh)) this.#set(keepingBytes(this.#saved, fresh), []);
      if (this.trouble?.kind === "other") this.trouble = undefined;
    } catch (error) {
      this.trouble = troubleOf(error);
    }
  }

  async discardUnsaved(): Promise<void> {
    this.#set(this.#saved, []);
    this.trouble = undefined;
    await this.refresh();
  }

  #set(saved: Snapshot, unsaved: readonly Unsaved[]): void {
    [this.#saved, this.#unsaved] = [saved, unsaved];
    const files = unsaved.at(-1)?.after ?? saved;
    if (files === this.state.files) return;
    const changed = changesBetween(this.state.files, files).map(({ path }) => path);
    [this.state, this.edition] = [
      { files, workspace: this.state.workspace.followedBy(filesOf(files), changed) },
      this.edition + 1,
    ];
  }

  /** With `mayRefuse`, the one unsaved change has just been asked for, so a refusal on fresh files is thrown to its caller. */
  async #save(overrides: Obstacle | undefined, mayRefuse: boolean): Promise<void> {
    this.trouble = undefined;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const fresh = await this.#write(overrides).catch((error) => {
        this.trouble = troubleOf(error);
      });
      if (!fresh) return;
      try {
        await this.#runAgainOn(fresh);
      } catch (error) {
        if (!mayRefuse) {
          this.trouble = troubleOf(new Blocked("conflict"));
          return;
        }
        this.#set(fresh, []);
        throw error instanceof InputError ? new InputError([CHANGED_ELSEWHERE, ...error.problems]) : error;
      }
    }
    this.trouble = troubleOf(new Blocked("locked"));
  }

  /** If the disk does not have the files that the changes were made from, it writes none of them, and gives what the disk has. */
  #write(overrides: Obstacle | undefined): Promise<Snapshot | undefined> {
    return withLock(this.disk, { ignoresCommands: overrides === "locked", patience: this.#patience }, async () => {
      await finish(this.disk, overrides === "overwritten");
      const [old, state, steps] = [this.#saved, this.state, this.#unsaved];
      const fresh = await this.#reader.read(changesBetween(old, state.files).map(({ path }) => path));
      if (!isSameSnapshot(old, fresh)) return keepingBytes(old, fresh);
      this.#reader.expect(state.files);
      await commit(this.disk, old, state.files);
      this.#set(state.files, []);
      // The work itself is saved, so a history that cannot be written is no reason to say otherwise.
      await record(this.disk, steps).catch(() => {});
      return undefined;
    });
  }

  async #runAgainOn(fresh: Snapshot): Promise<void> {
    // A save that failed after its journal was written has been finished since, and must not be made twice.
    const isOnDisk = ({ after }: Unsaved): boolean =>
      changesBetween(this.#saved, after).every(({ path, content }) => isSame(fresh.get(path), content));
    const steps: Unsaved[] = [];
    for (const step of this.#unsaved.slice(this.#unsaved.findLastIndex(isOnDisk) + 1))
      steps.push(await stepFrom(stateOf(steps.at(-1)?.after ?? fresh), step));
    this.#set(fresh, steps);
  }
}
