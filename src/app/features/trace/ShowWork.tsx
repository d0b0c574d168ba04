import type { ReactNode } from "react";
import { configure } from "../../state/stepping.ts";
import { usePage } from "../../state/store.ts";
import { useDefinitions } from "../../state/useDefinitions.ts";

/** The definitions whose calls the board passes over, each with a switch that makes it show its work. */
export default function ShowWork(): ReactNode {
  const showsWork = usePage(({ view }) => view.showsWork);
  const isPure = usePage(({ loaded }) => loaded?.mode === "pure");
  const names = useDefinitions().used.flatMap(({ name, isRecursive }) => (isRecursive || !isPure ? [] : name));
  const toggle = (name: string): void =>
    configure({
      showsWork: showsWork.includes(name) ? showsWork.filter((other) => other !== name) : [...showsWork, name],
    });
  if (names.length === 0)
    return <p className="legend">A row marked → reduces, and one marked = converts. Its reason opens it.</p>;
  return (
    <fieldset className="legend show-work">
      <legend>Show the work of</legend>
      {names.map((name) => (
        <button key={name} type="button" aria-pressed={showsWork.includes(name)} onClick={() => toggle(name)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}
