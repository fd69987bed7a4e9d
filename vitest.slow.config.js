import { defineConfig } from "vitest/config";

// The end-to-end checks: whole notebooks, the manual's examples, Jupyter, a browser and the package.
export default defineConfig({
  test: {
    include: ["test/**/*.check.ts"],
    fileParallelism: false,
    maxConcurrency: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
