import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMAT_NAMES } from "../src/model";
import { effectOf } from "../src/permissions/rules";
import { trip } from "./round-trip";

const rules = fc.array(
  fc.record({
    tool: fc.constantFrom(
      "*",
      "read",
      "grep",
      "edit",
      "write",
      "bash",
      "webfetch",
      "task",
      "mcp:docs/*",
      "mcp:docs/delete",
      "opencode:*_delete",
    ),
    pattern: fc.constantFrom("*", "*", "*", "git *", "git push*", "*.env", "src/*"),
    effect: fc.constantFrom("deny", "deny", "ask", "inherit", "allow"),
  }),
  { maxLength: 6 },
);
const TOOLS = [
  "read",
  "grep",
  "glob",
  "edit",
  "write",
  "bash",
  "webfetch",
  "task",
  "mcp:docs/delete",
  "mcp:docs/get",
  "mcp:other/delete",
  "mcp:other/get",
];
const RESOURCES = ["ls", "git log", "git push -f", "a.env", "src/a.env", "src/a.ts"];

test.each(FORMAT_NAMES)("whatever is denied stays denied in %s, or is reported as widened", (to) => {
  const holds = (permissions, widen) => {
    const definition = { kind: "agent", name: "a", description: "d", prompt: "p", mode: "subagent", permissions };
    const { back, losses } = trip(
      { definition, format: "json", file: "", extras: {}, losses: [], remarks: [] },
      to,
      widen,
    );
    if (losses.some(({ effect }) => effect === "widened")) return;
    const opened = TOOLS.flatMap((tool) =>
      RESOURCES.filter(
        (each) =>
          effectOf(permissions, tool, each) === "deny" && effectOf(back.definition.permissions, tool, each) !== "deny",
      ).map((each) => `${tool} ${each}`),
    );
    expect(opened).toEqual([]);
  };
  fc.assert(fc.property(rules, fc.boolean(), holds), { seed: 20, numRuns: Number(process.env.GIMBAL_RUNS ?? 80) });
});

test.each(FORMAT_NAMES)("no description or prompt turns into keys in %s", (to) => {
  const pieces = fc.constantFrom(
    "\n",
    "---",
    "tools: Bash",
    " #1",
    ": ",
    '"',
    "'",
    "\\",
    "[",
    "*",
    "no",
    " ",
    "\t",
    "é",
    '"""',
    "...",
  );
  const text = fc.array(pieces, { maxLength: 8 }).map((parts) => `a${parts.join("")}z`);
  const holds = (description, prompt) => {
    const definition = { kind: "agent", name: "a", description, prompt, mode: "subagent", permissions: [] };
    const { back } = trip({ definition, format: "json", file: "", extras: {}, losses: [], remarks: [] }, to);
    const oneLine = description.replace(/\s*\n\s*/g, " ");
    expect(back.definition).toMatchObject({ ...definition, description: to === "cursor" ? oneLine : description });
  };
  fc.assert(fc.property(text, text, holds), { seed: 20, numRuns: Number(process.env.GIMBAL_RUNS ?? 30) });
});
