import { type ReactNode, useMemo } from "react";
import { counted } from "../../../core/limits.ts";
import { sizeOf } from "../../../explain/scene/scene.ts";
import { layOutHeap } from "../../../explain/types/heap-layout.ts";
import type { HeapNode } from "../../../explain/types/heap-picture.ts";
import type { Holding } from "../../../explain/types/stepper.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Figure } from "../../ui/Figure.tsx";

const wordsOf = ({ label, children, links }: HeapNode): string =>
  children.length + links.length === 0
    ? label
    : `${label} (${[...children.map(wordsOf), ...links.map(() => "shared")].join(", ")})`;

export function Unification({ holding: { unifier, sides, built, sentence } }: { holding: Holding }): ReactNode {
  const scene = useMemo(() => layOutHeap(sides), [sides]);
  return (
    <Figure
      title={unifier}
      caption={sentence}
      actions={<span className="move">{counted(built, "node")} built so far</span>}
      className={`unification ${unifier}`}
      sceneHeight={sides.length > 0 ? sizeOf(scene).height : 0}
    >
      {sides.length > 0 && (
        <Canvas label={`The ${unifier} unifier's nodes`} description={sides.map(wordsOf).join("; ")} scene={scene} />
      )}
    </Figure>
  );
}
