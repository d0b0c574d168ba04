import type { ReactNode } from "react";
import type { Detail } from "../../../core/cubical/check/scope.ts";

export function Details({ details }: { details: readonly Detail[] }): ReactNode {
  return (
    <dl className="details">
      {details.map(([label, text], at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two tubes may have one cofibration
        <div key={at}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
