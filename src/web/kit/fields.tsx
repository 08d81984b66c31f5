// The fields of a form, each with its label.

import type { ComponentChildren, InputHTMLAttributes, JSX } from "preact";

interface Labelled<Value> {
  readonly label: string;
  readonly hint?: string;
  readonly name?: string;
  readonly value: Value;
  readonly onChange: (value: Value) => unknown;
}

function Label({ label, hint, children }: { readonly children: ComponentChildren } & Pick<Labelled<never>, "label" | "hint">) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
    <label class="field">
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
      {children}
    </label>
  );
}

type FieldProps = Labelled<string> &
  Pick<InputHTMLAttributes<HTMLElement>, "placeholder" | "required" | "min" | "autofocus" | "onBlur"> & {
    readonly type?: "text" | "date" | "month" | "number";
    /** With `rows`, it takes several lines. */
    readonly rows?: number;
  };

export function Field({ label, hint, onChange, rows, type = "text", ...rest }: FieldProps): JSX.Element {
  const onInput = ({ currentTarget }: Event): unknown => onChange((currentTarget as HTMLInputElement).value);
  return (
    <Label label={label} hint={hint}>
      {rows ? <textarea rows={rows} onInput={onInput} {...rest} /> : <input type={type as "text"} onInput={onInput} {...rest} />}
    </Label>
  );
}

export function Choice<Value extends string>(
  props: Labelled<Value> & { readonly options: Readonly<Partial<Record<Value, string>>>; readonly required?: boolean },
): JSX.Element {
  const { label, hint, onChange, options, ...rest } = props;
  return (
    <Label label={label} hint={hint}>
      <select onChange={({ currentTarget }) => onChange(currentTarget.value as Value)} {...rest}>
        {Object.entries<string | undefined>(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </Label>
  );
}

export function Check({ label, hint, name, value, onChange }: Labelled<boolean>): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" name={name} checked={value} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}
