import { defineConfig } from "vitest/config";

// The timeout only catches hangs: no test asserts on time.
export default defineConfig({
  test: { include: ["test/native/**/*.test.ts"], globalSetup: "test/native/compile.ts", testTimeout: 300_000 },
});
