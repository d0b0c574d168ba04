import type { Representation } from "../term/substitution.ts";
import { closure } from "./closure.ts";
import { composable } from "./composable.ts";
import { list } from "./list.ts";
import type { RepresentationName } from "./names.ts";
import { skewed } from "./skewed.ts";
import { vector } from "./vector.ts";

export const REPRESENTATIONS: Readonly<Record<RepresentationName, Representation>> = {
  skewed,
  list,
  closure,
  composable,
  vector,
};
