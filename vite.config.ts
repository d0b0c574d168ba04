import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

/** By default the bundler turns top-level `const` into `var`, which keeps the engine's calls from being inlined. */
export const FAST = { topLevelVar: false };

// `vite build` makes the page; `vite build --ssr` makes the library and the command line.
export default defineConfig(({ isSsrBuild }) => ({
  base: "./",
  plugins: [react()],
  worker: { format: "es", rolldownOptions: { output: FAST } },
  publicDir: isSsrBuild ? false : "public",
  build: isSsrBuild
    ? {
        outDir: "dist",
        target: "node20",
        rolldownOptions: {
          input: { index: "src/core/index.ts", cli: "src/cli/main.ts" },
          output: {
            ...FAST,
            chunkFileNames: "[name]-[hash].js",
            banner: ({ name, isEntry }) => (isEntry && name === "cli" ? "#!/usr/bin/env node" : ""),
          },
        },
      }
    : { outDir: "dist/page", assetsInlineLimit: 0, chunkSizeWarningLimit: 800 },
  test: { include: ["src/**/*.test.ts"], testTimeout: 60_000 },
}));
