import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts", "fixtures/**/*.test.ts"],
    // Loading TypeScript and ESLint anew for each file would take longer than most files' tests do.
    isolate: false,
    // By default one core is left idle, which on two cores is half.
    maxWorkers: "100%",
    // Generous, because these tests compile programs and start processes. Speed is the benchmark's business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
