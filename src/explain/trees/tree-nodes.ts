// An outline as the nodes of a tree picture.

import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { labelOf } from "../../core/syntax/spelling.ts";
import { fold } from "../../core/term/recursion.ts";
import { clip } from "../../core/text.ts";
import { keyOf, type Snapshot } from "../reduction/snapshot.ts";
import { tieOf } from "../rows/segments.ts";
import type { TreeNode, Zone } from "../views.ts";
import { textOf } from "./folded-text.ts";
import type { Ranks } from "./ranks.ts";

function zonesAround(node: Outline, { zones }: Snapshot): Zone[] {
  const found: Zone[] = [];
  for (let at: Outline | undefined = node; at; at = at.parent) found.push(...(zones.get(at) ?? []));
  return found;
}

/** Keys are paths from `root`, after `prefix`. `extras` adds what is special to one picture. */
export function treeNodes(
  root: Outline,
  shot: Snapshot,
  { notation, ranks, prefix }: { notation: Notation; ranks: Ranks; prefix: string },
  extras?: (node: Outline) => Partial<TreeNode>,
): TreeNode {
  return fold<Outline, TreeNode>(
    root,
    (node) => node.children ?? [],
    (node, children) => {
      const [label, role] = labelOf(node, notation);
      const variables = node.variable ? [node.variable] : (node.children ?? []).flatMap(({ binds }) => binds);
      const hasParts = node.children?.length !== 0;
      const at = keyOf(node, root);
      return {
        key: at ? `${prefix}.${at}` : prefix,
        at,
        label: clip(label, 18),
        role,
        zones: zonesAround(node, shot),
        fold: hasParts || role === "definition" ? keyOf(node) : undefined,
        text: hasParts ? textOf(node, shot.opener, shot.top.binders, notation) : undefined,
        rank: ranks.get(node),
        ...tieOf(node, variables, shot),
        ...extras?.(node),
        children,
      };
    },
  );
}
