// Two columns with a divider to drag. A panel library would add a twentieth to the first screen's script.
import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";

const MOVES: Readonly<Record<string, number>> = { ArrowLeft: -5, ArrowRight: 5, Home: -100, End: 100 };

export function Split({ label, children, right }: { label: string; children: ReactNode; right: ReactNode }): ReactNode {
  const [percent, setPercent] = useState(50);
  const moveTo = (wanted: number): void => setPercent(Math.min(80, Math.max(20, wanted)));
  function onPointerDown(event: PointerEvent): void {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
  }
  function onPointerMove({ currentTarget, pointerId, clientX }: PointerEvent): void {
    if (currentTarget.hasPointerCapture(pointerId)) moveTo((100 * clientX) / innerWidth);
  }
  const onKeyDown = ({ key }: KeyboardEvent): void => moveTo(percent + (MOVES[key] ?? 0));
  return (
    <div className="split" style={{ "--left": `${percent}%` } as CSSProperties}>
      <div className="column">{children}</div>
      <hr
        className="divider"
        aria-label={label}
        aria-orientation="vertical"
        aria-valuenow={Math.round(percent)}
        tabIndex={0}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onKeyDown={onKeyDown}
      />
      <div className="column">{right}</div>
    </div>
  );
}
