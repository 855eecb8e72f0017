import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const conditions = ["gimbal-source", "node"];
const endToEnd = "**/*.e2e.test.ts";
const slow = "**/*.slow.test.ts";
const long = "**/*.long.test.ts";
const services = "**/*.services.test.ts";
/** These run twice: against the in-memory OpenCode with the unit tests, and against the real ones. */
const contract = "**/*.contract.test.ts";
/** The tests in real OpenCode that `npm test` has time for: the host, the bundle, and what older releases stored. */
const smoke = [
  "packages/host/test/turn.contract.test.ts",
  "packages/*/test/bundle.e2e.test.ts",
  "apps/cli/test/demo.e2e.test.ts",
  "apps/release/test/stored-data.e2e.test.ts",
];
const notOurs = ["**/node_modules/**", "examples/**"];
const patient = { testTimeout: 480_000, hookTimeout: 480_000 };
/** Real programs drop a key or an event on a busy machine. The report shows each second try. */
const realPrograms = { ...patient, retry: process.env.CI ? 1 : 0 };

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          exclude: [endToEnd, slow, long, services, ...notOurs],
          env: { GIMBAL_HOSTS: "memory" },
          testTimeout: 120_000,
        },
      },
      { extends: true, test: { name: "slow", include: [slow], exclude: notOurs, ...patient } },
      { extends: true, test: { name: "long", include: [long], exclude: notOurs, ...patient } },
      { extends: true, test: { name: "smoke", include: smoke, exclude: notOurs, ...realPrograms } },
      {
        extends: true,
        test: { name: "e2e", include: [endToEnd, contract], exclude: [...smoke, ...notOurs], ...realPrograms },
      },
      { extends: true, test: { name: "services", include: [services], exclude: notOurs, ...realPrograms } },
    ],
  },
});
