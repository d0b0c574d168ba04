import { type ReactNode, useMemo, useRef } from "react";
import { arrange, type Block, GAP, type Piece } from "../../../explain/derivations/arrangement.ts";
import type { Derivation, Proof } from "../../../explain/derivations/derivation.ts";
import { classList } from "../../../explain/scene/scene.ts";
import { cellsIn } from "../../../explain/text/cells.ts";
import { textOf } from "../../../explain/text/tokens.ts";
import { useStage } from "../../state/stage.ts";
import { FormulaText, Meanings } from "../../ui/FormulaText.tsx";
import { useSize } from "../../ui/useSize.ts";
import "../../ui/styles/sheet.css";
import "./derivations.css";

/** In rems. The largest at which the derivation is in one piece is taken. */
const SIZES = [1.1875, 1.0625, 0.9375, 0.8125];
const ADVANCE = 0.6;
const RULE_SCALE = 0.8;

function fitted(root: Derivation, width: number): [Piece[], size: number] {
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const at = (size: number): Piece[] =>
    arrange(root, {
      width: Math.floor(width / (size * rem * ADVANCE)) - 1,
      label: RULE_SCALE,
      measure: ({ text }) => cellsIn(text),
    });
  const isPlain = ({ rows, lines }: Block): boolean =>
    lines.length === 1 && rows.length <= 1 && rows.flat().every(isPlain);
  const fits = (size: number): boolean => {
    const [whole, other] = at(size);
    return !other && isPlain((whole as Piece).block);
  };
  const size = SIZES.find(fits) ?? (SIZES[width < 40 * rem ? 3 : 2] as number);
  return [at(size), size];
}

/** A piece is no deeper than the folding lets it be. */
function Inference({ block, space = 0 }: { block: Block; space?: number }): ReactNode {
  const { look, page } = useStage();
  const { rule, rows, lines, state, fold } = block;
  if (fold) {
    return (
      <button
        type="button"
        className="more"
        style={{ marginRight: `${space}ch` }}
        onClick={() => look({ opened: [...page().view.opened, fold.key] })}
      >
        {lines.map(({ items }) => textOf(items)).join(" ")}
      </button>
    );
  }
  return (
    // biome-ignore lint/a11y/useSemanticElements: no element of HTML is an inference
    <div role="group" aria-label={rule && `Rule ${rule}`} className="inferred" style={{ marginRight: `${space}ch` }}>
      {rows.map((row, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: premises have no identity but their place
        <div key={at} className="premises">
          {row.map((one, place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: as above
            <Inference key={place} block={one} space={place < row.length - 1 ? one.overhang + GAP : 0} />
          ))}
        </div>
      ))}
      <div className={classList("conclusion", rule && "judgement", state)} data-rule={rule}>
        <div>
          {lines.map(({ indent, items }, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: as above
            <div key={at} style={{ paddingLeft: `${indent}ch` }}>
              <FormulaText formula={items} one />
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}

/** Any derivation, set as in print and fitted to the width that it has. */
export function ProofView({ proof: { root, where } }: { proof: Proof }): ReactNode {
  const element = useRef<HTMLElement>(null);
  const { width } = useSize(element);
  const [pieces, size] = useMemo(() => (width > 0 ? fitted(root, width) : [[], 1]), [root, width]);
  return (
    <section ref={element} className="proof" aria-label="Derivation">
      {pieces.map(({ name, block }) => (
        <div key={name?.text ?? ""} className="piece" style={{ fontSize: `${size}rem` }}>
          {name && <h3>{name.text}:</h3>}
          <Inference block={block} space={block.overhang} />
        </div>
      ))}
      <Meanings where={where} />
    </section>
  );
}
