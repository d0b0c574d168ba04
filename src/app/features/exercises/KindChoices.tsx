import type { ReactNode } from "react";
import type { Exercise } from "../../../formats/view.ts";
import { Choice } from "../../ui/Choice.tsx";
import { KIND_OPTIONS, OF_OPTIONS, RANDOM_OPTIONS } from "./kinds.ts";

type Kind = Pick<Exercise, "kind" | "of" | "random">;

interface KindChoicesProps {
  readonly label: string;
  /** What to call a question that is not random. */
  readonly own: string;
  readonly value: Kind;
  readonly onChange: (changes: Partial<Kind>) => void;
}

/** What a question asks, and about which term. */
export function KindChoices({ label, own, value: { kind, of, random }, onChange }: KindChoicesProps): ReactNode {
  return (
    <>
      <Choice label={label} value={kind} options={KIND_OPTIONS} onChange={(chosen) => onChange({ kind: chosen })} />
      {kind === "derive" && (
        <Choice
          label="What to derive"
          value={of}
          options={OF_OPTIONS}
          onChange={(chosen) => onChange({ of: chosen })}
        />
      )}
      <Choice<number>
        label="Which terms"
        value={random}
        options={[[0, own], ...RANDOM_OPTIONS]}
        onChange={(chosen) => onChange({ random: chosen })}
      />
    </>
  );
}
