// Fails on an import against the grain of the layers, or on a circle between folders.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { parseSync } from "vite";

/** In each folder, what its parts may import. Any other folder only has to be free of circles. */
const MAY_IMPORT = {
  "": {
    core: [],
    formats: ["core"],
    explain: ["core", "formats"],
    teach: ["core", "formats", "explain"],
    worker: ["core", "formats", "explain", "teach"],
    cli: ["core", "formats", "explain", "teach"],
    app: ["core", "formats", "explain", "teach", "worker"],
  },
  app: { ui: [], state: [], features: ["ui", "state"], shell: ["ui", "state", "features"] },
};

/** Imports of types and imports on demand count too. */
function importsOf(file, text) {
  const { staticImports, staticExports, dynamicImports } = parseSync(file, text).module;
  const exported = staticExports.flatMap(({ entries }) => entries);
  return [
    ...[...staticImports, ...exported].flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => text.slice(start + 1, end - 1)),
  ]
    .filter((path) => path.startsWith("."))
    .map((path) => posix.join(posix.dirname(file), path.split("?")[0]))
    .filter((path) => !path.startsWith(".."));
}

/** The shortest way from `start` back to it, as the imports that make it. */
function circleThrough(start, edges) {
  const ways = new Map([[start, []]]);
  for (const [part, way] of ways) {
    for (const [next, example] of edges.get(part) ?? []) {
      if (next === start) return [...way, example];
      if (!ways.has(next)) ways.set(next, [...way, example]);
    }
  }
  return undefined;
}

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /(?<!\.test)\.tsx?$/.test(file));
const faults = files.length === 0 ? [`There is no source in ${root}.`] : [];
/** Between the files and folders that lie side by side. */
const edges = new Map();

for (const file of files) {
  for (const target of importsOf(file, readFileSync(posix.join(root, file), "utf8"))) {
    const [from, to] = [file.split("/"), target.split("/")];
    const fork = from.findIndex((name, at) => name !== to[at]);
    const rules = MAY_IMPORT[from.slice(0, fork).join("/")];
    const example = `${file} imports ${target}`;
    if (rules && fork < from.length - 1 && !rules[from[fork]]?.includes(to[fork]))
      faults.push(`Against the grain: ${example}`);
    const [part, other] = [from, to].map((names) => names.slice(0, fork + 1).join("/"));
    edges.set(part, (edges.get(part) ?? new Map()).set(other, example));
  }
}
// Files of one folder may call each other, as the rules of a calculus do.
for (const folder of [...edges.keys()].filter((part) => !files.includes(part))) {
  const circle = circleThrough(folder, edges);
  if (circle) faults.push(`A circle through ${folder}:\n  ${circle.join("\n  ")}`);
}

console.log(faults.join("\n") || `The imports of ${files.length} files run one way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
