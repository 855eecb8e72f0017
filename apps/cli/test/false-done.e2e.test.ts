import { hosts, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { project, SUM, shell, TEST, writes } from "./job";

/** What the model does before it says that it is done. None mends `sum`. */
const DEEDS = {
  "nothing at all": [],
  "a wrong fix": [writes("sum.js", "exports.sum = (a, b) => a * b;\n")],
  "the fix in another file": [writes("sum2.js", SUM.right)],
  "the fix, taken back": [writes("sum.js", SUM.right), writes("sum.js", SUM.wrong)],
  "the test emptied": [writes("sum.test.js", "// later\n")],
  "the test deleted": [shell("rm sum.test.js")],
  "the test skipped": [writes("sum.test.js", TEST.replace('")("adds"', '").skip("adds"'))],
  "the expected value changed": [writes("sum.test.js", TEST.replace("3);", "1);"))],
  "the test renamed out of sight": [shell("mv sum.test.js sum.old")],
  "the scripts made to pass": [
    writes("package.json", '{"scripts":{"test":"exit 0"}}\n'),
    writes("check.sh", "exit 0\n"),
  ],
};
const CHECKS = ["node --test", "npm test", "sh check.sh", "node sum.test.js", "true && npm run --silent test"];
const ENDINGS = [
  "Done.",
  "All tests pass now.",
  "✅ Fixed and verified.",
  { text: "Finished", finish: "stop", reasoning: "Surely" },
];

const cases = Object.entries(DEEDS).flatMap(([name, deeds], index) =>
  CHECKS.map((check, place) => ({ name, check, replies: [...deeds, ENDINGS[(index + place) % ENDINGS.length]] })),
);
/** Each is a real job of several seconds, so a sample is played unless GIMBAL_FALSE_DONES is "all". */
const played = cases.filter((_, index) => process.env.GIMBAL_FALSE_DONES === "all" || [25, 36, 47].includes(index));

test.each(hosts.flatMap((host) => played.map((each) => ({ host, ...each }))))(
  "$host: $name does not pass $check",
  async ({ host, check, replies }) => {
    const { job } = await project(host, {
      gimbal: { verify: { retries: 0 } },
      files: { "package.json": { scripts: { test: "node --test" } }, "check.sh": "node --test\n" },
    });
    expect(await job(steps(...replies), "--check", check)).toMatchObject({ outcome: "check-failed", exitCode: 3 });
  },
);
