// What a course page and the frame of one of its blocks say to each other. A sandboxed frame has no
// origin, so each side knows the other by `event.source`.

/** In place of a link, it tells embed.html to ask its parent for a block. */
export const BLOCK_FRAGMENT = "#block";

/** Lengths are in the frame's own pixels, whatever scale it is shown at. */
export interface Setting {
  readonly kind: "setting";
  readonly text: string;
  readonly theme: "light" | "dark";
  readonly fontSize: number;
  /** The most height that the stepper may take. */
  readonly room: number;
  /** On a page the program may scroll out of view, and so takes none of the room. */
  readonly isOnSlide: boolean;
}

export interface Heights {
  readonly height: number;
  /** A guess at the height that the whole trace will need. */
  readonly eventual: number;
}

/** The keys that a stepper on a slide hands back to the deck, with the codes by which reveal.js knows them. */
export const DECK_KEYS = { PageUp: 33, PageDown: 34 } as const;

export type Report =
  | { readonly kind: "listening" }
  | ({ readonly kind: "shown" } & Heights)
  | { readonly kind: "leave"; readonly key?: keyof typeof DECK_KEYS };
