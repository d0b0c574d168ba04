// `npm run bench` runs every section; `npm run bench -- page` runs the ones named.
import { availableParallelism, cpus } from "node:os";
import { benchPage } from "./page.ts";
import { benchSubstitutions } from "./substitutions.ts";

const SECTIONS: Readonly<Record<string, () => unknown>> = { page: benchPage, substitutions: benchSubstitutions };

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const [name, section] of Object.entries(SECTIONS))
  if (chosen.length === 0 || chosen.includes(name)) await section();
