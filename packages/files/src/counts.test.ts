import { expect, test } from "vitest";
import { counted } from "./counts";

test("a count has its thousands marked and its noun in the right number", () => {
  const counts = [0, 1, 1_234_567].map((count) => counted(count, "note"));
  expect(counts).toEqual(["0 notes", "1 note", "1,234,567 notes"]);
  expect(counted(2, "loss", "losses")).toBe("2 losses");
});
