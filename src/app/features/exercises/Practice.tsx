import type { ReactNode } from "react";
import { progressKey } from "../../../formats/progress.ts";
import { taskFor } from "../../../teach/questions/task.ts";
import { showDialog } from "../../state/dialog.ts";
import { updateView, usePage } from "../../state/store.ts";
import { Choice } from "../../ui/Choice.tsx";
import { Options } from "../controls/Controls.tsx";
import { Editor } from "../editor/Editor.tsx";
import { ExerciseCard } from "./ExerciseCard.tsx";
import { KIND_OPTIONS } from "./kinds.ts";

export default function Practice(): ReactNode {
  const view = usePage((state) => state.view);
  const kind = view.exercise.kind === "define" ? "next" : view.exercise.kind;
  const task = taskFor({ ...view, exercise: { ...view.exercise, kind, prompt: "", steps: 0 } });
  return (
    <div className="reading practice">
      <h2>Practice</h2>
      <Editor />
      <div className="inline">
        <Choice
          label="What to practise"
          value={kind}
          options={KIND_OPTIONS.filter(([option]) => option !== "define")}
          onChange={(chosen) => updateView({ exercise: { ...view.exercise, kind: chosen } })}
        />
        <Options />
      </div>
      <ExerciseCard key={progressKey(task)} task={task} />
      <div className="inline">
        <button type="button" onClick={() => showDialog("author")}>
          Set this as an exercise…
        </button>
      </div>
    </div>
  );
}
