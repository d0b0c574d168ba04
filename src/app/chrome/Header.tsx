import type { ReactNode } from "react";
import { Examples } from "./Examples.tsx";
import { Help, showHelp } from "./Help.tsx";
import { Icon } from "./Icon.tsx";
import { Popover } from "./Popover.tsx";
import { Settings } from "./Settings.tsx";
import { Share } from "./Share.tsx";

export function Header(): ReactNode {
  const examples = (
    <>
      Examples <Icon name="down" />
    </>
  );
  return (
    <header>
      <h1>
        <span aria-hidden="true">λ</span>Betastep
      </h1>
      <Popover label="Examples" button={examples} buttonClass="quiet" side="left">
        {(close) => <Examples close={close} />}
      </Popover>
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
