import type { ReactNode } from "react";

const PATHS = {
  back: "M10 3 5 8l5 5",
  start: "M4 3v10m8-10L7 8l5 5",
  step: "m6 3 5 5-5 5",
  play: "M4.5 3v10l8-5z",
  run: "m2.5 3.5 4.5 4.5-4.5 4.5m5-9L12 8l-4.5 4.5M14 3.5v9",
  stop: "M4 4h8v8H4z",
  down: "m4 6 4 4 4-4",
  link: "m6.5 9.5 3-3M7.5 4.5l1-1a2.83 2.83 0 0 1 4 4l-1 1m-3 3-1 1a2.83 2.83 0 0 1-4-4l1-1",
  settings: "M2 4.5h7m3 0h2M2 11.5h2m3 0h7M10.5 2.5v4m-5 3v4",
  close: "m4 4 8 8m0-8-8 8",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M3 6V3h3m4 0h3v3m0 4v3h-3m-4 0H3v-3",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton({
  name,
  label,
  onClick,
}: {
  name: IconName;
  label: string;
  onClick: () => void;
}): ReactNode {
  return (
    <button type="button" className="quiet square" aria-label={label} title={label} onClick={onClick}>
      <Icon name={name} />
    </button>
  );
}
