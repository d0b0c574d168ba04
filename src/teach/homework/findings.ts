import { readHomework } from "../../core/syntax/homework.ts";
import { checkBlock, type Finding } from "./check-homework.ts";

export function* findingsIn(text: string): Generator<void, Finding[]> {
  const findings: (readonly Finding[])[] = [];
  for (const block of readHomework(text).blocks) findings.push((yield* checkBlock(block)).findings);
  return findings.flat();
}
