// A name may end with a qualifier in brackets, which tells it from similar names: 利用規約［法人向け］, 基本料金（平日）.

/** 利用規約［法人向け］. Only round and square brackets count. */
const QUALIFIED = /^(.+?)\s*[［（([]([^［（([]+)[］）)\]]$/;

export function splitQualifier(name: string): { readonly stem: string; readonly qualifier?: string } {
  const [, stem = name, qualifier] = QUALIFIED.exec(name) ?? [];
  return { stem, qualifier };
}

export const withQualifier = (stem: string, qualifier: string | undefined): string =>
  qualifier ? `${stem}（${qualifier}）` : stem;
