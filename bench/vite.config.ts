import { defineConfig } from "vite";
import { FAST } from "../vite.config.ts";

// The benchmarks are bundled as the product is, so that they measure the same code.
export default defineConfig({
  logLevel: "warn",
  publicDir: false,
  build: {
    ssr: "bench/main.ts",
    outDir: "node_modules/.cache/bench",
    target: "node20",
    rolldownOptions: { output: FAST },
  },
});
