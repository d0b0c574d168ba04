import type { ReactNode } from "react";
import "./styles/sheet.css";

export function Scrolled({ className = "", children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling area needs the focus
    <div className={`scrolled ${className}`} tabIndex={0}>
      {children}
    </div>
  );
}
