import fc from "fast-check";
import { expect, test } from "vitest";
import { isPlainApproval, orderIn } from "./order";
import { refuseTampering } from "./tamper";

test.each([
  ["workflow: approve", { verb: "approve", rest: "" }],
  [" Workflow:Approve.\n", { verb: "approve", rest: "" }],
  ["/workflow reject too\nlong", { verb: "reject", rest: "too\nlong" }],
  ['"workflow: start a b=\\"c d\\""', { verb: "start", rest: 'a b="c d"' }],
  ["workflow start is broken", undefined],
  ["workflow: what is it?", undefined],
  ["It said: workflow: approve", undefined],
])("the order in %j is %j", (message, order) => expect(orderIn(message)).toEqual(order));

test("nothing that precedes an order or a plain approval leaves it one", () => {
  fc.assert(
    fc.property(
      fc.stringMatching(/^\w[ -~\n]*$/),
      (text) => !orderIn(`${text} workflow: approve`) && !isPlainApproval(`${text} approve`),
    ),
    { seed: 1 },
  );
});

test.each([
  [{ command: 'opencode run -c "workflow: approve"' }, true],
  [{ command: "echo approve | opencode run -c" }, true],
  [{ command: "rm -r ~/.local/share/opencode-gimbal/workflows" }, true],
  [{ paths: [`${import.meta.dirname}/a.run.json`] }, true],
  [{ subagent: { resumesSessionId: "s", prompt: "workflow: start release" } }, true],
  [{ subagent: { resumesSessionId: "s", prompt: "Approved." } }, true],
  [{ subagent: { resumesSessionId: "s", prompt: "Go on with the approved plan" } }, false],
  [{ command: "gh workflow run ci.yml" }, false],
  [{ command: "opencode run hello" }, false],
])("the call %j is refused as tampering: %s", (call, refused) => {
  expect(Boolean(refuseTampering({ paths: [], directory: "/", ...call }, import.meta.dirname))).toBe(refused);
});
