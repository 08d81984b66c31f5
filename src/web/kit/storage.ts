// What the page keeps in the browser. Every HTML file that is opened from this computer can read it, so the user is told so, and
// may refuse.

import { signal } from "@preact/signals";
import { createStore, type UseStore } from "idb-keyval";

const REFUSED = "yakkan.keeps-nothing";

function isRefused(): boolean {
  try {
    return localStorage.getItem(REFUSED) !== null;
  } catch {
    return true;
  }
}

/** Whether texts may be kept in the browser. */
export const mayKeep = signal(!isRefused());

export function allowKeeping(isAllowed: boolean): void {
  mayKeep.value = isAllowed;
  try {
    if (isAllowed) localStorage.removeItem(REFUSED);
    else localStorage.setItem(REFUSED, "");
  } catch {
    // Storage is forbidden, so the choice holds for this visit only.
  }
}

export const WHERE_KEPT =
  "保存先は、このパソコンのブラウザーの中です。同じブラウザーで開いた、このパソコン上のほかの HTML ファイルからも読めますので、機密の文書や共用のパソコンでは外してください。";

/** A store of keys and values. It is opened when it is first used, since a browser may forbid that. */
export function storeNamed(name: string): UseStore {
  let store: UseStore | undefined;
  return async (mode, use) => {
    store ??= createStore(`yakkan.${name}`, name);
    return store(mode, use);
  };
}
