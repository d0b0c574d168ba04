// Chooses how much of a tree to draw, so that it can be read whole in its pane.
import { READABLE_SCALE, type Scene, type Size, sizeOf } from "../scene/scene.ts";
import type { TreeNode, TreePicture } from "../views.ts";
import { type Detail, LEVEL, layOutTree, type TreeOptions } from "./tree-layout.ts";

/** The lengths of text that are tried in the boxes. */
const SHORTEST = 12;
const LENGTHS = [32, 20, SHORTEST];
/** Nodes of a higher rank are not worth cutting texts for. */
const STEP_RANK = 1;

function alwaysOpen(root: TreeNode): Set<TreeNode> {
  const open = new Set([root].filter(({ rank }) => rank === 0));
  for (const { children } of open) for (const child of children) if (child.rank === 0) open.add(child);
  return open;
}

const stepNodesIn = ({ rank = Infinity, children }: TreeNode): number =>
  rank > STEP_RANK ? 0 : children.reduce((sum, child) => sum + stepNodesIn(child), 1);

export function fitTree(picture: TreePicture, pane: Size, options?: TreeOptions): Scene {
  const sizeWith = (detail: Detail): Size => sizeOf(layOutTree(picture, detail, options));
  const [across, down] = [pane.width / READABLE_SCALE, pane.height / READABLE_SCALE];

  // The top of the term gives way, until the redex is in view with a level to spare.
  let least: Detail = { start: picture.root, depth: 0, open: alwaysOpen(picture.root), length: SHORTEST };
  let needed = sizeWith(least);
  while (needed.width > across || needed.height + LEVEL > down) {
    const start = least.start.children.find(({ context }) => context);
    if (!start) break;
    least = { ...least, start, depth: least.depth + 1 };
    needed = sizeWith(least);
  }
  // What must be drawn may be too large. The rest then has to stay within it.
  const [widest, tallest] = [Math.max(across, needed.width), Math.max(down, needed.height)];

  let best = { detail: least, missed: Infinity };
  for (const length of LENGTHS) {
    const open = new Set(least.open);
    const detail = { ...least, open, length };
    const waiting = [least.start];
    let { width } = sizeWith(detail);
    let missed = 0;
    // Nodes are opened by rank, and from the top. A long text may be wider than its own tree.
    for (let node = waiting.shift(); node?.rank !== undefined; node = waiting.shift()) {
      if (!open.has(node)) {
        open.add(node);
        const size = sizeWith(detail);
        if (size.height > tallest || size.width > Math.max(widest, width)) {
          open.delete(node);
          missed += stepNodesIn(node);
          continue;
        }
        width = size.width;
      }
      waiting.push(...node.children.filter(({ rank, children }) => rank !== undefined && children.length > 0));
      waiting.sort((a, b) => (a.rank as number) - (b.rank as number));
    }
    if (width <= widest && missed < best.missed) best = { detail, missed };
    if (best.missed === 0) break;
  }
  return layOutTree(picture, best.detail, options);
}
