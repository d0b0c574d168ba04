import type { MarkedToken, Token } from "marked";
import { Fragment, lazy, type ReactNode } from "react";
import { liveTermOf, pictureOf, taskOf } from "../../../teach/lessons/lesson.ts";
import { OnDemand } from "../../ui/OnDemand.tsx";
import { ExerciseCard } from "../exercises/ExerciseCard.tsx";
import { LivePicture } from "./LivePicture.tsx";
import { LiveSubstitution } from "./LiveSubstitution.tsx";
import { LiveTerm } from "./LiveTerm.tsx";

const LiveCubical = lazy(() => import("./LiveCubical.tsx"));

function Live({ text }: { text: string }): ReactNode {
  const [view, shows] = [liveTermOf(text), pictureOf(text)];
  if (view.screen === "workbench") return <LiveSubstitution view={view} />;
  return shows ? <LivePicture view={view} shows={shows} /> : <LiveTerm view={view} />;
}

function nodeOf(token: MarkedToken): ReactNode {
  const inner = "tokens" in token && token.tokens ? <Markdown tokens={token.tokens} /> : token.raw;
  switch (token.type) {
    case "paragraph":
      return <p>{inner}</p>;
    case "heading":
      return <h3>{inner}</h3>;
    case "em":
      return <em>{inner}</em>;
    case "strong":
      return <strong>{inner}</strong>;
    case "list":
      return (
        <ul className="bullets">
          <Markdown tokens={token.items} />
        </ul>
      );
    case "list_item":
      return <li>{inner}</li>;
    case "codespan":
      return <code>{token.text}</code>;
    case "escape":
      return token.text;
    case "code":
      if (token.lang === "cubical")
        return (
          <OnDemand>
            <LiveCubical title={token.text} />
          </OnDemand>
        );
      if (token.lang === "exercise") return <ExerciseCard task={taskOf(token.text).task} />;
      return token.lang === "term" ? <Live text={token.text} /> : <pre>{token.text}</pre>;
    default:
      return inner;
  }
}

/** Made as elements, never as HTML. What is not listed above stays text. */
export function Markdown({ tokens }: { tokens: readonly Token[] }): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: the parts have no other identity
  return tokens.map((token, at) => <Fragment key={at}>{nodeOf(token as MarkedToken)}</Fragment>);
}
