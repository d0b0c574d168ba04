import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import type { ChoiceProps } from "./Choice.tsx";
import { wasClicked } from "./clicked.ts";

/** Tabs for the panel whose id is `panel`. Each tab's id is `panel-value`. */
export function Tabs<T extends string>({
  label,
  value,
  options,
  onChange,
  panel,
}: ChoiceProps<T> & { panel: string }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const tab = document.getElementById(`${panel}-${value}`);
    if (tab && list.current)
      list.current.scrollLeft +=
        tab.getBoundingClientRect().left - list.current.getBoundingClientRect().left - list.current.clientWidth / 3;
  }, [panel, value]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!move || wasClicked(event.target as Element)) return;
    event.preventDefault();
    const next = options.at((options.findIndex(([option]) => option === value) + move) % options.length)?.[0] as T;
    onChange(next);
    document.getElementById(`${panel}-${next}`)?.focus();
  }
  return (
    <div ref={list} className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {options.map(([option, text]) => (
        <button
          key={option}
          id={`${panel}-${option}`}
          type="button"
          role="tab"
          aria-selected={option === value}
          aria-controls={panel}
          tabIndex={option === value ? 0 : -1}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
