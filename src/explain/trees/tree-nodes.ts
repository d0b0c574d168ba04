// An outline as the nodes of a tree picture.

import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { labelOf } from "../../core/syntax/spelling.ts";
import { fold } from "../../core/term/recursion.ts";
import { clip } from "../../core/text.ts";
import { keyOf, type Snapshot } from "../reduction/snapshot.ts";
import { tieOf } from "../rows/segments.ts";
import type { TreeNode, Zone } from "../views.ts";

function zonesAround(node: Outline, { zones }: Snapshot): Zone[] {
  const found: Zone[] = [];
  for (let at: Outline | undefined = node; at; at = at.parent) found.push(...(zones.get(at) ?? []));
  return found;
}

/** Keys are paths from `root`. `extras` adds what is special to one picture. */
export function treeNodes(
  root: Outline,
  shot: Snapshot,
  notation: Notation,
  extras: (node: Outline) => Partial<TreeNode>,
): TreeNode {
  return fold<Outline, TreeNode>(
    root,
    (node) => node.children ?? [],
    (node, children) => {
      const [label, role] = labelOf(node, notation);
      const variables = node.variable ? [node.variable] : (node.children ?? []).flatMap(({ binds }) => binds);
      return {
        key: keyOf(node, root),
        label: clip(label, 18),
        role,
        zones: zonesAround(node, shot),
        fold: node.children ? undefined : keyOf(node),
        ...tieOf(node, variables, shot),
        ...extras(node),
        children,
      };
    },
  );
}
