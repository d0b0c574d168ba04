import { defineConfig } from "vite";

// The benchmarks are bundled as the product is, so that they measure the same code.
export default defineConfig({
  logLevel: "warn",
  publicDir: false,
  build: { ssr: "bench/main.ts", outDir: "node_modules/.cache/bench", target: "node20" },
});
