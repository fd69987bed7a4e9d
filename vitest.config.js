import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Each processor loads the library once and keeps it for all of its files.
    maxWorkers: "100%",
    isolate: false,
    // The limits are generous, since no test judges speed: they only end a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
