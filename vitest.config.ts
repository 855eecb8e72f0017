import { defineConfig } from "vitest/config";

const conditions = ["gimbal-source", "node"];
const endToEnd = "**/*.e2e.test.ts";

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: { name: "unit", exclude: [endToEnd, "**/node_modules/**"], testTimeout: 300_000 },
      },
      {
        extends: true,
        test: { name: "e2e", include: [endToEnd], testTimeout: 480_000, hookTimeout: 480_000 },
      },
    ],
  },
});
