import { type ReactNode, useId, useRef, useState } from "react";

interface PopoverProps {
  readonly label: string;
  readonly button: ReactNode;
  readonly buttonClass: string;
  readonly side: "left" | "left slim" | "right";
  /** Called only while the popover is open. */
  readonly children: (close: () => void) => ReactNode;
  readonly onPress?: () => void;
}

/** A button with a panel under the header. The browser closes it on Esc or a click outside. */
export function Popover({ label, button, buttonClass, side, children, onPress }: PopoverProps): ReactNode {
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className={buttonClass} aria-label={label} popoverTarget={id} onClick={onPress}>
        {button}
      </button>
      <div
        id={id}
        ref={panel}
        popover="auto"
        className={`popover ${side}`}
        onBeforeToggle={({ newState }) => setOpen(newState === "open")}
      >
        {isOpen && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}
