import type { ComponentChildren, JSX } from "preact";

interface TabsProps<Name extends string> {
  readonly label: string;
  readonly names: Readonly<Partial<Record<Name, ComponentChildren>>>;
  readonly chosen: Name;
  readonly onChoose: (name: Name) => unknown;
  /** A switch is for a few views of one thing, and takes less room. */
  readonly look?: "tabs" | "switch";
}

export function Tabs<Name extends string>({ label, names, chosen, onChoose, look = "tabs" }: TabsProps<Name>): JSX.Element {
  return (
    <nav class={look} aria-label={label}>
      {(Object.keys(names) as Name[]).map((name) => (
        <button key={name} type="button" data-tab={name} aria-current={name === chosen} onClick={() => onChoose(name)}>
          {names[name]}
        </button>
      ))}
    </nav>
  );
}
