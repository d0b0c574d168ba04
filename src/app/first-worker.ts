// The page loads this ahead of its own script, so that the worker starts up meanwhile.
const start = (): Worker => new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });

let first: Worker | undefined = start();
// Nobody else is listening yet.
first.addEventListener("error", () => {
  first = undefined;
});

export function nextWorker(): Worker {
  const worker = first ?? start();
  first = undefined;
  return worker;
}
