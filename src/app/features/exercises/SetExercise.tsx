import type { ReactNode } from "react";
import { taskFor } from "../../../teach/questions/task.ts";
import { usePage } from "../../state/store.ts";
import { ExerciseCard } from "./ExerciseCard.tsx";
import { keyOf } from "./progress.ts";

/** An exercise that came by link. */
export default function SetExercise({ children }: { children?: ReactNode }): ReactNode {
  const task = taskFor(usePage(({ view }) => view));
  return (
    <div className="sheet">
      <h2>Exercise</h2>
      <ExerciseCard key={keyOf(task)} task={task} />
      {children}
    </div>
  );
}
