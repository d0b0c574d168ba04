import { type ReactNode, useId } from "react";

export interface ChoiceProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly onChange: (value: T) => void;
}

/** A drop-down list. Its label is shown if `labelled`. A value that is not listed is added. */
export function Choice<T extends string | number>(props: ChoiceProps<T> & { labelled?: boolean }): ReactNode {
  const { label, value, onChange, labelled } = props;
  const id = useId();
  const options = props.options.some(([option]) => option === value)
    ? props.options
    : [...props.options, [value, String(value)] as const];
  return (
    <>
      {labelled && <label htmlFor={id}>{label}</label>}
      <select
        id={id}
        aria-label={labelled ? undefined : label}
        title={label}
        value={value}
        onChange={({ target }) => onChange(options[target.selectedIndex]?.[0] as T)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </>
  );
}

/** A few options side by side. */
export function Switch<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): ReactNode {
  const name = useId();
  return (
    <div className="switch" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

export function Check({ label, value, onChange }: Omit<ChoiceProps<boolean>, "options">): ReactNode {
  return (
    <label>
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} /> {label}
    </label>
  );
}
