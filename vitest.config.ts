import { defineConfig } from "vitest/config";

// The timeouts only catch hangs: no test asserts on time.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/{browser,native}/**"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
