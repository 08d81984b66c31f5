// Asking git. Arguments never pass through a shell, and a revision can never be read as an option.

import { spawnSync } from "node:child_process";
import { refuse, say } from "../document/message.ts";
import { LARGEST_FILE } from "../read/limits.ts";
import type { Files } from "../records/workspace.ts";

/** Standard output, or undefined if git says no. */
export function git(args: readonly string[], cwd?: string): Buffer | undefined {
  const { error, status, stdout } = spawnSync("git", args, { cwd, maxBuffer: LARGEST_FILE + 1 });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    refuse(
      say("git is not installed, or not on the PATH.", "git が見つかりません。"),
      say("Install git.", "git をインストールしてください。"),
    );
  return status === 0 ? stdout : undefined;
}

export const gitText = (args: readonly string[], cwd?: string): string | undefined => git(args, cwd)?.toString().trim();

/** The commit that `revision` names. */
export function commitOf(revision: string, cwd?: string): string {
  if (!gitText(["rev-parse", "--git-dir"], cwd))
    refuse(
      say("This is not a git repository.", "git リポジトリではありません。"),
      say(
        "Run this inside a clone, or git init and commit first.",
        "クローンの中で実行するか、先に git init とコミットを行ってください。",
      ),
    );
  return (
    gitText(["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`], cwd) ??
    refuseHistory(say(`git does not know the revision "${revision}".`, `リビジョン「${revision}」が見つかりません。`), cwd)
  );
}

export function refuseHistory(cause: ReturnType<typeof say>, cwd?: string): never {
  const shallow = gitText(["rev-parse", "--is-shallow-repository"], cwd) === "true";
  return refuse(
    cause,
    shallow
      ? say(
          "This is a shallow clone: run git fetch --unshallow, or set fetch-depth: 0 for actions/checkout.",
          "浅いクローンです。git fetch --unshallow を実行するか、actions/checkout に fetch-depth: 0 を指定してください。",
        )
      : say(
          "Check its name, or run git fetch; a remote branch is written origin/main.",
          "名前を確認するか、git fetch を実行してください。リモートのブランチは origin/main のように書きます。",
        ),
  );
}

/** The file that REV:path names. */
export function readFromGit(name: string): Uint8Array {
  const colon = name.indexOf(":");
  const [revision, path] = [name.slice(0, colon), name.slice(colon + 1).replaceAll("\\", "/")];
  const commit = commitOf(revision);
  const found = git(["cat-file", "blob", `${commit}:${path}`]) ?? git(["cat-file", "blob", `${commit}:./${path}`]);
  return (
    found ??
    refuse(
      say(`No such file in ${revision}.`, `${revision} にこのファイルはありません。`),
      say("Check the path, from the top of the repository.", "リポジトリの最上位からのパスを確認してください。"),
      name,
    )
  );
}

/** The files under `root` as they are in a commit. */
export function filesInCommit(commit: string, root: string): Files {
  const listing = git(["ls-tree", "-r", "-z", commit, "--", "clauses", "templates", "yakkan.yaml"], root)?.toString() ?? "";
  const blobs = new Map(Array.from(listing.matchAll(/\d+ blob (\w+)\t([^\0]+)/g), ([, blob = "", path = ""]) => [path, blob]));
  return {
    read: (path) => (blobs.has(path) ? git(["cat-file", "blob", blobs.get(path) ?? ""], root) : undefined),
    list(folder) {
      const prefix = folder && `${folder}/`;
      return [
        ...new Set(
          [...blobs.keys()].flatMap((path) => (path.startsWith(prefix) ? (path.slice(prefix.length).split("/")[0] ?? []) : [])),
        ),
      ].sort();
    },
  };
}
