// Asking the worker's teacher.
import type * as teacher from "../../../teach/questions/questions.ts";
import { ask } from "../../state/connection.ts";
import { useReply } from "../../state/useReply.ts";

type Teacher = typeof teacher;
type Reply<Name extends keyof Teacher> = Awaited<ReturnType<Teacher[Name]>>;

export function askTeacher<Name extends keyof Teacher>(
  name: Name,
  ...question: Parameters<Teacher[Name]>
): Promise<Reply<Name>> {
  return ask((engine) => engine.teach(name, question)) as Promise<Reply<Name>>;
}

export function useTeacher<Name extends keyof Teacher>(
  name: Name,
  ...question: Parameters<Teacher[Name]>
): Reply<Name> | undefined {
  return useReply(JSON.stringify(question), (engine) => engine.teach(name, question)) as Reply<Name> | undefined;
}
