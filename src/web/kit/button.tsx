import type { ButtonHTMLAttributes, JSX } from "preact";
import { Icon, type IconName } from "./icon.tsx";

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "icon"> {
  /** A screen has one `main` button, its next step. */
  readonly look?: "main" | "quiet" | "danger";
  readonly icon?: IconName;
  /** The name of a button that shows only an icon. */
  readonly label?: string;
}

export function Button({ look, icon, label, children, ...rest }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={[look, !children && "bare"].filter(Boolean).join(" ")}
      aria-label={label}
      title={label}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
