// A stand-in for the browser's handle of a folder, over a real one, so that the command can work on the same files.
// Like Chromium, it creates a file empty, writes to a .crswap beside it, and puts that in its place on closing.
import fs from "node:fs";
import { basename, join } from "node:path";

const missing = () => new DOMException("", "NotFoundError");

/** `hooks.before(step, path)` is called ahead of every step that writes, and `hooks.reading(path)` ahead of those that read. */
export function standIn(path, hooks = {}) {
  const writing = (step, at) => hooks.before?.(step, at);
  function present(at) {
    hooks.reading?.(at);
    if (!fs.existsSync(at)) throw missing();
  }
  const fileAt = (at) => ({
    kind: "file",
    name: basename(at),
    async getFile() {
      present(at);
      const { size, mtimeMs } = fs.statSync(at);
      return { size, lastModified: mtimeMs, arrayBuffer: async () => new Uint8Array(fs.readFileSync(at)).buffer };
    },
    async createWritable() {
      const swap = `${at}.crswap`;
      writing("open", at);
      fs.writeFileSync(swap, "");
      return {
        async write(bytes) {
          writing("write", at);
          fs.writeFileSync(swap, bytes);
        },
        async close() {
          writing("close", at);
          fs.renameSync(swap, at);
          writing("closed", at);
        },
        abort: async () => fs.rmSync(swap, { force: true }),
      };
    },
  });
  function child(at, name, create, make) {
    present(at);
    if (create && !fs.existsSync(join(at, name))) {
      writing("create", join(at, name));
      make(join(at, name));
    }
    present(join(at, name));
    return join(at, name);
  }
  const folderAt = (at) => ({
    kind: "directory",
    name: basename(at),
    getDirectoryHandle: async (name, { create }) => folderAt(child(at, name, create, fs.mkdirSync)),
    getFileHandle: async (name, { create }) => fileAt(child(at, name, create, (file) => fs.writeFileSync(file, ""))),
    async removeEntry(name) {
      const entry = child(at, name);
      writing("remove", entry);
      (fs.statSync(entry).isDirectory() ? fs.rmdirSync : fs.unlinkSync)(entry);
    },
    async *values() {
      present(at);
      for (const entry of fs.readdirSync(at, { withFileTypes: true }))
        yield (entry.isDirectory() ? folderAt : fileAt)(join(at, entry.name));
    },
  });
  return folderAt(path);
}
