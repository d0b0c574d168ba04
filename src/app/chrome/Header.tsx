import type { ReactNode } from "react";
import { stop } from "../state/stepping.ts";
import { updateView, usePage } from "../state/store.ts";
import { Examples } from "./Examples.tsx";
import { Help, showHelp } from "./Help.tsx";
import { Icon } from "./Icon.tsx";
import { Popover } from "./Popover.tsx";
import { Settings } from "./Settings.tsx";
import { Share } from "./Share.tsx";

function ScreenButton(): ReactNode {
  const isOpen = usePage(({ view }) => view.screen === "workbench");
  function toggle(): void {
    stop();
    updateView({ screen: isOpen ? "playground" : "workbench" });
  }
  return (
    <button type="button" className="quiet" onClick={toggle}>
      {isOpen && <Icon name="back" />}
      {isOpen ? "Playground" : "Workbench"}
    </button>
  );
}

export function Header(): ReactNode {
  const examples = (
    <>
      Examples <Icon name="down" />
    </>
  );
  return (
    <header>
      <h1>
        <span className="logo" aria-hidden="true">
          λ
        </span>
        <span className="when-roomy">Betastep</span>
      </h1>
      <Popover label="Examples" button={examples} buttonClass="quiet" side="left">
        {(close) => <Examples close={close} />}
      </Popover>
      <ScreenButton />
      <span className="spacer" />
      <Share />
      <button
        type="button"
        className="quiet square"
        aria-label="Help"
        title="Keys, syntax and prelude (?)"
        onClick={showHelp}
      >
        ?
      </button>
      <Popover label="Settings" button={<Icon name="settings" />} buttonClass="quiet square" side="right">
        {() => <Settings />}
      </Popover>
      <Help />
    </header>
  );
}
