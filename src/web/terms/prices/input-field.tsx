import type { JSX } from "preact";
import type { NamedInput } from "../../../tasks/prices/formulas.ts";
import { Choice, Field } from "../../kit/fields.tsx";

interface InputFieldProps {
  readonly input: NamedInput;
  readonly value?: string;
  readonly onChange: (value: string) => unknown;
}

/** The field for one input of a formula. */
export function InputField({
  input: { label, unit, type, one_of: choices },
  value = "",
  onChange,
}: InputFieldProps): JSX.Element {
  const common = { label, hint: unit, value, onChange };
  if (!choices) return <Field {...common} type={type === "date" || type === "month" ? type : "text"} />;
  return (
    <Choice
      {...common}
      options={Object.fromEntries([...(value ? [] : [["", "選んでください"]]), ...choices.map((one) => [one, one])])}
    />
  );
}
