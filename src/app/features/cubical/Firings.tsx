import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { FIRING_KINDS, type FiringKind } from "../../../core/cubical/eval/monitor.ts";
import { formatCount } from "../../../core/limits.ts";
import { type BoxScene, boxScene } from "../../../explain/cubical/box-scene.ts";
import { coercionScene, substitutionScene } from "../../../explain/cubical/scenes.ts";
import type { Evaluation, FiringView, ListedFiring } from "../../../explain/cubical/views.ts";
import type { Scene } from "../../../explain/scene/scene.ts";
import { useStage } from "../../state/stage.ts";
import { useReply } from "../../state/useReply.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Switch } from "../../ui/Choice.tsx";
import { Icon } from "../../ui/Icon.tsx";
import { Details } from "./Details.tsx";
import { drawBox } from "./draw-box.ts";

const titleOf = ({ kind, rule }: ListedFiring): string =>
  kind === "force" ? `force: ${rule}` : rule === "stuck" ? `${kind}: stuck` : `${kind} at ${rule}`;

const PICTURE_NAMES: Readonly<Record<FiringKind, string>> = {
  coe: "The coercion",
  hcom: "The base and tubes",
  force: "The pending substitution",
};

function Picture({ view }: { view: FiringView }): ReactNode {
  const scene = useMemo(
    (): Scene | BoxScene =>
      view.kind === "hcom" ? boxScene(view) : view.kind === "coe" ? coercionScene(view) : substitutionScene(view),
    [view],
  );
  return (
    <Canvas
      key={view.kind}
      label={PICTURE_NAMES[view.kind]}
      description={view.details.map((detail) => detail.join(": ")).join(". ")}
      scene={scene}
      draw={"sides" in scene ? (stage, duration) => drawBox(stage, scene, duration) : undefined}
    />
  );
}

export function Firings({ evaluation, chosen }: { evaluation: Evaluation; chosen: number | null }): ReactNode {
  const { page, updateView } = useStage();
  const { firings, counts, total, suggested } = evaluation;
  const select = (firing: number): void => updateView({ cubical: { ...page().view.cubical, firing } });
  const [filter, setFilter] = useState<FiringKind | "all">("all");
  const listed = firings.filter(({ kind }) => filter === "all" || kind === filter);
  const at = Math.max(
    0,
    listed.findIndex(({ serial }) => serial >= (chosen ?? suggested ?? 0)),
  );
  const current = listed[at];
  const key = useMemo(() => [evaluation, current], [evaluation, current]);
  const view = useReply(key, (engine) => engine.cubicalFiring(current?.serial ?? -1));
  const list = useRef<HTMLSelectElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list scrolls to whichever is current
  useEffect(() => {
    const [box, option] = [list.current, list.current?.selectedOptions[0]];
    if (box && option) box.scrollTop = option.offsetHeight * (option.index - 2);
  }, [current]);

  if (total === 0) return <p className="aside">No coe, hcom or forcing step was needed.</p>;
  const sums = new Map(counts.map(([kind, rules]) => [kind, rules.reduce((sum, [, count]) => sum + count, 0)]));
  const step = (by: number): void => listed[at + by] && select(listed[at + by]?.serial as number);
  const rules = counts.flatMap(([kind, all]) =>
    kind === filter ? all.map(([rule, count]) => `${rule} ${formatCount(count)}`) : [],
  );
  return (
    <section className="firings" aria-label="Steps">
      <div className="inline">
        <Switch
          label="Kind of step"
          value={filter}
          options={[
            ["all", "all"],
            ...FIRING_KINDS.map((kind) => [kind, `${kind} ${formatCount(sums.get(kind) ?? 0)}`] as const),
          ]}
          onChange={setFilter}
        />
        <div className="buttons">
          <button type="button" aria-disabled={at === 0} onClick={() => step(-1)}>
            <Icon name="back" /> Back
          </button>
          <button type="button" className="primary" aria-disabled={at >= listed.length - 1} onClick={() => step(1)}>
            <Icon name="step" /> Step
          </button>
        </div>
      </div>
      <p className="aside">
        {rules.length > 0 ? `${rules.join(" · ")}. ` : `${formatCount(total)} fired. `}
        {firings.length < total && "The first few of each rule are listed."}
      </p>
      <div className="browser">
        <select
          ref={list}
          size={8}
          aria-label="Steps that fired"
          value={current?.serial}
          onChange={({ target }) => select(Number(target.value))}
        >
          {listed.map((one) => (
            <option key={one.serial} value={one.serial}>
              {formatCount(one.serial)}. {titleOf(one)}
            </option>
          ))}
        </select>
        {view && current && <Picture view={view} />}
      </div>
      {view && current && (
        <>
          <p className="explanation" aria-live="polite">
            <strong>{titleOf(current)}.</strong> {view.sentence}
          </p>
          <Details details={view.details} />
        </>
      )}
    </section>
  );
}
