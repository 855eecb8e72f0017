import { expect, test } from "vitest";
import { expandHome } from "./places";

test.each([
  { path: "~", want: "/home/$&" },
  { path: "~/work", want: "/home/$&/work" },
  { path: "~\\work", want: "/home/$&\\work" },
  { path: "~ada/work", want: "~ada/work" },
  { path: "work/~/a", want: "work/~/a" },
])("expands $path to $want", ({ path, want }) => {
  expect(expandHome(path, { HOME: "/home/$&", USERPROFILE: "/home/$&" })).toBe(want);
});
