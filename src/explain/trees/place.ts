import type { Address } from "../views.ts";

/** An address as a word, for keys. */
export const placeOf = ({ step, part }: Address): string => `${step}:${part ?? ""}`;
