// An outline as the nodes of a tree picture.

import { isNameless, type Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { leafOf, prefixOf, type Role, labelOf as thunkLabel } from "../../core/syntax/print.ts";
import { fold } from "../../core/term/recursion.ts";
import { clip } from "../../core/text.ts";
import { keyOf, type Snapshot } from "../reduction/snapshot.ts";
import { tieOf } from "../rows/segments.ts";
import type { TreeNode, Zone } from "../views.ts";

function labelOf(node: Outline, notation: Notation): [label: string, role: Role] {
  const { term, children } = node;
  if (!children) return ["…", "fold"];
  const leaf = leafOf(node, notation);
  if (leaf) return leaf;
  const nameless = isNameless(notation);
  const [x, y] = children.flatMap(({ binds }) => binds.map(({ name }) => (nameless ? "_" : name)));
  switch (term.kind) {
    case "lam":
      return [nameless ? "λ" : `λ${x}`, "binder"];
    case "fix":
      return [notation === "recursive" ? "λ" : nameless ? "fix" : `fix ${x} ${y}`, "binder"];
    case "let":
      return [nameless ? "let" : `let ${x}`, "binder"];
    case "matchPair":
      return [`match (${x}, ${y})`, "binder"];
    case "matchSum":
      return [`match ${x} | ${y}`, "binder"];
    case "shared":
      return [thunkLabel(term.thunk), "shared"];
    case "matchUnit":
      return ["match ()", "keyword"];
    case "proj":
    case "inj":
      return [prefixOf(term), "keyword"];
    case "op":
      return [term.operator, "plain"];
    case "if":
      return ["if", "keyword"];
    case "pair":
      return ["( , )", "plain"];
    default:
      return ["@", "plain"];
  }
}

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
