import { type ReactNode, useState } from "react";
import { typesLambdaIn } from "../../ui/lambda-key.ts";
import { write } from "./changes.ts";

const bracketed = (text: string): string =>
  /^[^\s()]+$|^\([^()]*\)$/.test(text.trim()) ? text.trim() : `(${text.trim()})`;

const typesLambda = (field: HTMLInputElement): (() => void) => typesLambdaIn(field, "λ");

function Operand({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  return (
    <input
      ref={typesLambda}
      aria-label={label}
      title={label}
      size={Math.max(value.length, 2)}
      value={value}
      spellCheck={false}
      autoCapitalize="off"
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** Buttons that wrap the expression in one more operation. */
export function Builder({ expression }: { expression: string }): ReactNode {
  const [earlier, setEarlier] = useState<readonly string[]>([]);
  const [operands, setOperands] = useState({ cons: "c", skip: "1", up: "1", shift: "1", compose: "cons d id" });

  function become(next: string): void {
    setEarlier([...earlier, expression]);
    write({ expression: next });
  }

  function undo(): void {
    if (earlier.length > 0) write({ expression: earlier.at(-1) });
    setEarlier(earlier.slice(0, -1));
  }

  const operation = (name: keyof typeof operands, label: string, make: (operand: string) => string): ReactNode => (
    <span className="operation">
      <button type="button" onClick={() => become(make(bracketed(operands[name])))}>
        {name}
      </button>
      <Operand label={label} value={operands[name]} onChange={(value) => setOperands({ ...operands, [name]: value })} />
    </span>
  );
  const inner = bracketed(expression);
  return (
    <>
      <div className="inline">
        <span className="aside">Add</span>
        {operation("cons", "Term to put in front", (term) => `cons ${term} ${inner}`)}
        {operation("skip", "Amount to weaken by", (k) => `skip ${k} ${inner}`)}
        {operation("up", "Number of binders", (k) => `up ${k} ${inner}`)}
        {operation("compose", "Substitution to follow with", (second) => `compose ${inner} ${second}`)}
      </div>
      <div className="inline">
        <span className="aside">Start from</span>
        <span className="operation">
          <button type="button" onClick={() => become("id")}>
            id
          </button>
        </span>
        {operation("shift", "Amount to shift by", (k) => `shift ${k}`)}
        <span className="spacer" />
        <button type="button" aria-disabled={earlier.length === 0} onClick={undo}>
          Undo
        </button>
      </div>
    </>
  );
}
