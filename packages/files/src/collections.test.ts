import { expect, test, vi } from "vitest";
import { compact, getOrSet, groupBy, sumBy } from "./collections";

test("drops what is absent, and adds up the rest", () => {
  expect(sumBy(compact(["ab", false, "", undefined, "c"]), ({ length }) => length)).toBe(3);
});

test("groups in the order of first sight", () => {
  expect([...groupBy([3, 2, 5], (number) => number % 2)]).toEqual([
    [1, [3, 5]],
    [0, [2]],
  ]);
});

test("makes a value once, also one that is undefined", () => {
  const [map, make] = [new Map(), vi.fn()];
  for (const key of ["a", "a"]) getOrSet(map, key, make);
  expect(make).toHaveBeenCalledOnce();
});
