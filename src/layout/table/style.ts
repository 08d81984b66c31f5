import { refuse, say } from "../../document/message.ts";

/** The conventions of one kind of 新旧対照表. */
export interface Style {
  readonly old_heading: string;
  readonly new_heading: string;
  /** The heading of a third column; empty for none. */
  readonly remarks_heading: string;
  readonly new_first: boolean;
  /** What stands opposite an addition, and opposite a removal. */
  readonly added: string;
  readonly removed: string;
  /** What stands for text that is left out, on each side. */
  readonly old_omitted: string;
  readonly new_omitted: string;
  /** Whether unchanged siblings get a row such as 「(1)～(3) （略）」. */
  readonly list_unchanged: boolean;
  readonly note: string;
}

const standard: Style = {
  old_heading: "変更前",
  new_heading: "変更後",
  remarks_heading: "",
  new_first: false,
  added: "（新設）",
  removed: "（削除）",
  old_omitted: "（略）",
  new_omitted: "（略）",
  list_unchanged: true,
  note: "下線部が変更箇所です。",
};

const PRESETS = {
  standard,
  utility: { ...standard, old_heading: "現約款", new_heading: "新約款", added: "", removed: "", list_unchanged: false },
  ministry: {
    ...standard,
    old_heading: "改正前",
    new_heading: "改正後",
    remarks_heading: "備考",
    new_first: true,
    removed: "（削る）",
  },
  articles: {
    ...standard,
    old_heading: "現行定款",
    new_heading: "変更案",
    old_omitted: "（条文省略）",
    new_omitted: "（現行どおり）",
  },
} as const satisfies Record<Preset, Style>;

export type Preset = "standard" | "utility" | "ministry" | "articles";
export type StyleChoice = Preset | (Partial<Style> & { readonly preset?: Preset });

export function styleOf(choice: StyleChoice = "standard"): Style {
  const { preset = "standard", ...overrides } = typeof choice === "string" ? { preset: choice } : choice;
  const names = Object.keys(PRESETS).join(", ");
  if (!Object.hasOwn(PRESETS, preset))
    refuse(
      say(`There is no style "${preset}".`, `スタイル「${preset}」はありません。`),
      say(`Use one of ${names}.`, `${names} のいずれかを指定してください。`),
    );
  return { ...PRESETS[preset], ...overrides };
}
