import { lazy, type ReactNode, useState } from "react";
import { formatCount } from "../../../core/limits.ts";
import { linkToView } from "../../state/documents.ts";
import { page } from "../../state/store.ts";
import { CopyButton } from "../../ui/CopyButton.tsx";
import { copy } from "../../ui/clipboard.ts";
import { Icon } from "../../ui/Icon.tsx";
import { LinkField } from "../../ui/LinkField.tsx";
import { OnDemand } from "../../ui/OnDemand.tsx";
import { Popover } from "../../ui/Popover.tsx";

const ForNotes = lazy(() => import("./ForNotes.tsx"));

/** Beyond this, many chat and mail programs cut a link. */
const LONG_LINK = 4000;
/** Firefox takes no longer address, not even in `new URL`. */
const FIREFOX_LIMIT = 2 ** 20;

export function snippetFor(link: string): string {
  const [address, fragment] = link.split("#");
  const source = `${new URL("embed.html", address)}#${fragment}`.replaceAll("&", "&amp;");
  const sandbox = "allow-scripts allow-popups allow-popups-to-escape-sandbox";
  return `<iframe src="${source}" title="A lambda term to step through" width="100%" height="360" loading="lazy" sandbox="${sandbox}"></iframe>`;
}

const isSheet = (): boolean => page().view.screen === "course" || page().view.screen === "sheet";

export function Share(): ReactNode {
  const [shared, setShared] = useState<{ link?: string; message: string }>({ message: "" });

  async function share(): Promise<void> {
    setShared({ message: "Making the link…" });
    const making = linkToView();
    const copying = copy(making);
    try {
      const link = await making;
      const opens =
        page().problem && page().view.screen === "playground"
          ? "It opens the text as it stands, with its error."
          : page().view.screen === "course"
            ? "It is for students, and has no answers."
            : page().view.screen === "sheet"
              ? "It opens this sheet, without your answers."
              : "It opens this very view.";
      const trouble =
        link.length > FIREFOX_LIMIT ? "Firefox cannot open. Share a file instead" : "some programs will cut";
      const warning =
        link.length > LONG_LINK ? ` It has ${formatCount(link.length)} characters, which ${trouble}.` : "";
      setShared({ link, message: `Copy this link. ${opens}${warning}` });
      if (await copying) setShared({ link, message: `Link copied. ${opens}${warning}` });
    } catch (error) {
      setShared({ message: (error as Error).message });
    }
  }

  const button = (
    <>
      <Icon name="link" /> <span className="when-roomy">Share</span>
    </>
  );
  return (
    <Popover label="Share" button={button} buttonClass="quiet" side="right" onPress={share}>
      {() => (
        <div className="share">
          <p aria-live="polite">{shared.message}</p>
          {shared.link && <LinkField label="Link" text={shared.link} />}
          {shared.link && !isSheet() && (
            <>
              <details>
                <summary>Embed it in a page</summary>
                <textarea
                  readOnly
                  aria-label="Embedding code"
                  rows={5}
                  value={snippetFor(shared.link)}
                  onFocus={({ target }) => target.select()}
                />
                <CopyButton text={snippetFor(shared.link)} label="Copy the code" />
              </details>
              <OnDemand>
                <ForNotes link={shared.link} />
              </OnDemand>
            </>
          )}
        </div>
      )}
    </Popover>
  );
}
