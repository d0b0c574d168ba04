import type { ReactNode } from "react";
import { progressKey } from "../../../formats/progress.ts";
import { taskFor } from "../../../teach/questions/task.ts";
import { usePage } from "../../state/store.ts";
import { ExerciseCard } from "./ExerciseCard.tsx";

/** An exercise that came by link. */
export default function SetExercise({ children }: { children?: ReactNode }): ReactNode {
  const task = taskFor(usePage(({ view }) => view));
  return (
    <div className="reading">
      <h2>Exercise</h2>
      <ExerciseCard key={progressKey(task)} task={task} />
      {children}
    </div>
  );
}
