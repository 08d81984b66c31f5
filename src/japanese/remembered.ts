/** This holds both texts of a long statute. When it is reached the cache is emptied, so that a long-running program stays small. */
const MOST_REMEMBERED = 20_000;
/** A longer text is not worth holding on to. */
const LONGEST_REMEMBERED = 2000;

/**
 * Caches the result of `work` for each text. Most lines of an amended document are also in the old one, and each is looked at
 * several times.
 */
export function remembered<T>(work: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const found = known.get(text);
    if (found !== undefined || known.has(text)) return found as T;
    const result = work(text);
    if (known.size === MOST_REMEMBERED) known.clear();
    if (text.length <= LONGEST_REMEMBERED) known.set(text, result);
    return result;
  };
}

/** Caches the result of `work` for each object, for as long as that object lives. */
export function rememberedFor<K extends object, T>(work: (key: K) => T): (key: K) => T {
  const known = new WeakMap<K, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as T;
  };
}

/** Caches the results of `work` for the last few texts, which may be whole files. */
export function rememberedLately<T>(most: number, work: (text: string, name: string) => T): (text: string, name?: string) => T {
  let known: { readonly text: string; readonly name: string; readonly result: T }[] = [];
  return (text, name = "") => {
    const found = known.find((one) => one.name === name && one.text === text) ?? { text, name, result: work(text, name) };
    known = [found, ...known.filter((one) => one !== found)].slice(0, most);
    return found.result;
  };
}

/** A cache of results of any kind, each under its own key. */
export function rememberedByKey(): <T>(key: string, derive: () => T) => T {
  const known = new Map<string, unknown>();
  return <T>(key: string, derive: () => T): T => {
    if (!known.has(key)) known.set(key, derive());
    return known.get(key) as T;
  };
}
