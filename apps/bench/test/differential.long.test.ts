import { test } from "vitest";
import { expectNeverWorse } from "./differential";

test("over 1,000 generated faults in every protocol, Gimbal is never worse or dearer than bare OpenCode", () =>
  expectNeverWorse("1-1000"));
