import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { STRATEGY_LABELS } from "../../core/reduce/strategy.ts";
import type { Problem } from "../../explain/views.ts";
import { type Block, BlockError, readBlock } from "../../formats/block.ts";
import type { Setting } from "../../formats/frame-messages.ts";
import { useDeckKeys, useSetting } from "../features/block/host.ts";
import { type Fault, FaultyListing, Listing } from "../features/block/Listing.tsx";
import { useHeights } from "../features/block/useHeights.ts";
import { Controls } from "../features/controls/Controls.tsx";
import { Pointing } from "../features/trace/Pointing.tsx";
import { Status } from "../features/trace/Status.tsx";
import { Trace } from "../features/trace/Trace.tsx";
import { forget, load } from "../state/stepping.ts";
import { update, usePage } from "../state/store.ts";
import { useSize } from "../ui/useSize.ts";
import { FullPageLink } from "./Embed.tsx";
import { useKeys } from "./keys.ts";
import { PicturePanel } from "./Pictures.tsx";

/** From this width, a picture stands beside the trace. */
const ABREAST = 760;

function tryToRead(text: string): Block | BlockError {
  try {
    return readBlock(text);
  } catch (error) {
    if (error instanceof BlockError) return error;
    throw error;
  }
}

/** Places count from the start of the block, as its author sees it. */
function faultOf(text: string, block: Block | BlockError, problem: Problem | undefined): Fault | undefined {
  if (block instanceof BlockError) {
    const { line, message } = block;
    const lines = text.split("\n").slice(0, line);
    const to = lines.join("\n").length;
    return { line, message, from: to - (lines.at(-1)?.length ?? 0), to };
  }
  if (!problem) return undefined;
  const start = text.length - block.view.program.length;
  const { from, to, line, message } = problem;
  return { message, line: line + block.linesBeforeProgram, from: start + from, to: start + to };
}

function Stepper({ text, isOnSlide }: Setting): ReactNode {
  const element = useRef<HTMLElement>(null);
  const block = useMemo(() => tryToRead(text), [text]);
  const problem = usePage((state) => state.problem);
  const notice = usePage((state) => state.notice);
  const isOpen = usePage(({ moment }) => moment !== undefined);
  const strategy = usePage(({ view }) => view.strategy);
  const needsPicture = usePage(({ view }) => view.picture === "normalize" || view.move !== null);
  useEffect(() => {
    if (block instanceof BlockError) return;
    update({ view: block.view });
    load();
    return forget;
  }, [block]);
  useHeights(element);
  useDeckKeys(isOnSlide);
  useKeys();

  const fault = faultOf(text, block, problem);
  const hasPicture = needsPicture || ("hasPicture" in block && block.hasPicture);
  const isAbreast = useSize(element).width >= ABREAST && hasPicture;
  return (
    <main ref={element} className={`embed block${isOnSlide ? " on-slide" : ""}${isAbreast ? " abreast" : ""}`}>
      <h1 className="unseen">A lambda calculus stepper</h1>
      {fault && <FaultyListing text={text} fault={fault} />}
      {!fault && isOpen && (
        <>
          <Listing />
          <div className="block-stepper">
            <div className="embed-bar">
              <Controls />
              <span className="strategy">{STRATEGY_LABELS[strategy]}</span>
              <FullPageLink label="Full page" />
            </div>
            {notice && (
              <p className="notice" role="alert">
                {notice}
              </p>
            )}
            <div className="embed-body">
              <Trace />
              {hasPicture && (
                <div className="pictures">
                  <PicturePanel />
                </div>
              )}
            </div>
            <Status />
          </div>
        </>
      )}
    </main>
  );
}

/** The stepper for a block of a course page, which sends the text and is told the height. */
export function BlockEmbed(): ReactNode {
  const setting = useSetting();
  return (
    <div className="block-window">
      {setting && <Stepper key={setting.text} {...setting} />}
      <Pointing />
    </div>
  );
}
