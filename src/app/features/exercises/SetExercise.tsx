import type { ReactNode } from "react";
import { taskFor } from "../../../teach/questions/task.ts";
import { usePage } from "../../state/store.ts";
import { Exercise } from "./ExerciseCard.tsx";

/** An exercise that came by link. */
export default function SetExercise({ children }: { children?: ReactNode }): ReactNode {
  const task = taskFor(usePage(({ view }) => view));
  return (
    <div className="reading">
      <h2>Exercise</h2>
      <Exercise task={task} />
      {children}
    </div>
  );
}
