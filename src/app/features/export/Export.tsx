import { type ReactNode, useState } from "react";
import { INPUT_LABELS, OUTPUT_NOTATIONS, type OutputNotation } from "../../../core/syntax/notation.ts";
import { clip } from "../../../core/text.ts";
import type { Request } from "../../../explain/export/exported.ts";
import type { Format } from "../../../explain/export/trace.ts";
import { inBackground } from "../../state/stepping.ts";
import { page, usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Choice, Switch } from "../../ui/Choice.tsx";
import { copy } from "../../ui/clipboard.ts";
import { download } from "../../ui/files.ts";
import { asPng, asSvg } from "./picture-files.ts";

const EXTENSIONS: Readonly<Record<Format, string>> = { text: "txt", markdown: "md", latex: "tex" };
const PREVIEW_CHARACTERS = 20_000;

function StepInput({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange: (value: number) => void;
}): ReactNode {
  return (
    <label>
      {label}{" "}
      <input
        type="number"
        min={0}
        defaultValue={value}
        onChange={({ target }) => onChange(Math.max(0, Math.trunc(target.valueAsNumber) || 0))}
      />
    </label>
  );
}

function Text(): ReactNode {
  const step = usePage(({ moment }) => moment?.step ?? 0);
  const term = usePage(({ loaded }) => loaded?.term ?? -1);
  const [what, setWhat] = useState<"term" | "nameless" | "trace" | "homework" | "derivation">("trace");
  const [format, setFormat] = useState<Format>("text");
  const [range, setRange] = useState(() => {
    const { progress } = page();
    return progress.ended && progress.known <= 50
      ? { from: 0, to: progress.known }
      : { from: Math.max(0, step - 50), to: step };
  });
  const [notation, setNotation] = useState<OutputNotation>("debruijn");
  const [copied, setCopied] = useState<string>();
  const request: Request =
    what === "nameless"
      ? { what, step, notation, format: "text" }
      : what === "derivation"
        ? { what, term, format }
        : {
            what: "steps",
            format,
            ...(what === "term" ? { from: step, to: step } : range),
          };
  const { text, refusal } =
    usePanel([what, request], (engine) =>
      what === "homework" ? engine.exportedHomework(range) : engine.exported(request),
    ) ?? {};
  return (
    <>
      <h2>Text</h2>
      <div className="inline">
        <Choice
          label="What to export"
          value={what}
          options={[
            ["term", "this term"],
            ["nameless", "this term, without names"],
            ["trace", "the trace"],
            ["homework", "the trace, as .lc homework"],
            ["derivation", "the type derivation"],
          ]}
          onChange={setWhat}
        />
        {what === "nameless" ? (
          <Choice
            label="Nameless notation"
            value={notation}
            options={OUTPUT_NOTATIONS.slice(1).map((name) => [name, INPUT_LABELS[name]])}
            onChange={setNotation}
          />
        ) : (
          what !== "homework" && (
            <Switch
              label="Format"
              value={format}
              options={[
                ["text", "text"],
                ["markdown", "Markdown"],
                ["latex", "LaTeX"],
              ]}
              onChange={setFormat}
            />
          )
        )}
        {(what === "trace" || what === "homework") && (
          <>
            <StepInput label="From" value={range.from} onChange={(from) => setRange({ ...range, from })} />
            <StepInput label="to" value={range.to} onChange={(to) => setRange({ ...range, to })} />
          </>
        )}
      </div>
      <p className="problem" aria-live="polite">
        {refusal}
      </p>
      {text && (
        <>
          <textarea
            readOnly
            aria-label="Exported text"
            rows={9}
            wrap="off"
            value={clip(text, PREVIEW_CHARACTERS, "excerpt")}
          />
          <div className="inline">
            <button
              type="button"
              className="primary"
              onClick={async () => setCopied((await copy(Promise.resolve(text))) ? text : undefined)}
            >
              {copied === text ? "Copied" : "Copy"}
            </button>
            <button
              type="button"
              onClick={() => download(`${what}.${what === "homework" ? "lc" : EXTENSIONS[request.format]}`, text)}
            >
              Download
            </button>
          </div>
        </>
      )}
    </>
  );
}

function PictureFiles(): ReactNode {
  const [pictures] = useState(() => [...document.querySelectorAll<SVGSVGElement>(".canvas > svg, .chart > svg")]);
  return (
    <>
      <h2>Pictures on screen</h2>
      {pictures.length === 0 && <p className="aside">Open a tab that has a picture to save it.</p>}
      {pictures.map((svg) => {
        const title =
          svg.closest("figure")?.querySelector("h2")?.textContent ?? svg.getAttribute("aria-label") ?? "Picture";
        const name = title.toLowerCase().replaceAll(" ", "-");
        return (
          <div key={title} className="inline">
            <button
              type="button"
              aria-label={`${title} as SVG`}
              onClick={() => inBackground(asSvg(svg).then(({ blob }) => download(`${name}.svg`, blob)))}
            >
              SVG
            </button>
            <button
              type="button"
              aria-label={`${title} as PNG`}
              onClick={() => inBackground(asPng(svg).then((blob) => download(`${name}.png`, blob)))}
            >
              PNG
            </button>
            {title}
          </div>
        );
      })}
    </>
  );
}

export default function Export(): ReactNode {
  const hasTrace = usePage(({ view, moment }) => view.screen === "playground" && moment !== undefined);
  return (
    <div className="stack">
      {hasTrace && <Text />}
      <PictureFiles />
    </div>
  );
}
