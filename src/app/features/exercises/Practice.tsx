import type { ReactNode } from "react";
import type { Exercise as Setting } from "../../../formats/view.ts";
import { taskFor } from "../../../teach/questions/task.ts";
import { showDialog } from "../../state/dialog.ts";
import { updateView, usePage } from "../../state/store.ts";
import { Options } from "../controls/Controls.tsx";
import { Editor } from "../editor/Editor.tsx";
import { Exercise } from "./ExerciseCard.tsx";
import { KindChoices } from "./KindChoices.tsx";
import { RANDOM_OPTIONS } from "./kinds.ts";

export default function Practice(): ReactNode {
  const view = usePage((state) => state.view);
  const loaded = usePage((state) => state.loaded);
  const { exercise } = view;
  const task = taskFor({ ...view, exercise: { ...exercise, prompt: "", steps: 0 } });

  /** Most programs cannot be asked about in these ways, so they start with random terms. */
  function change(changes: Partial<Setting>): void {
    const { kind } = changes;
    const needsOther =
      (kind === "define" && !exercise.name) ||
      (kind === "alpha" && loaded?.termCount !== 2) ||
      (kind === "substitute" && !/[[{]/.test(view.program));
    updateView({
      exercise: {
        ...exercise,
        ...changes,
        ...(needsOther && exercise.random === 0 && { random: RANDOM_OPTIONS[1][0] }),
      },
    });
  }

  return (
    <div className="reading practice">
      <h2>Practice</h2>
      <div className="inline">
        <KindChoices label="What to practise" own="This term" value={exercise} onChange={change} />
        <Options />
      </div>
      {exercise.random === 0 && <Editor />}
      <Exercise task={task} />
      <div className="inline">
        <button type="button" onClick={() => showDialog("author")}>
          Set this as an exercise…
        </button>
      </div>
    </div>
  );
}
