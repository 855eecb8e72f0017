import { test } from "vitest";
import { expectNeverWorse } from "./differential";

test("over 50 generated faults in every protocol, Gimbal is never worse or dearer than bare OpenCode", () =>
  expectNeverWorse("1-50"));
