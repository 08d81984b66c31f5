/** What `folder` would list if it held just the files at `paths`. */
export function namesUnder(folder: string, paths: Iterable<string>): string[] {
  const prefix = folder && `${folder}/`;
  const names = [...paths].flatMap((path) => (path.startsWith(prefix) && path.slice(prefix.length).split("/")[0]) || []);
  return [...new Set(names)].sort();
}
