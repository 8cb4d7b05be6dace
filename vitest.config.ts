import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,test,web,extension}/**/*.test.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // A worker loads each module once, not once a file. So a test puts back whatever global it changes.
    isolate: false,
  },
});
