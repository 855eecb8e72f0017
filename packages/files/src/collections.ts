type Absent = false | "" | 0 | null | undefined;

/** The items that are there, for a list with parts such as `isLate && "Hurry."`. */
export function compact<Item>(items: readonly (Item | Absent)[]): Item[] {
  return items.filter(Boolean) as Item[];
}

export function sumBy<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amountOf(item), 0);
}

/** The value under `key`, which is made and kept on first use. */
export function getOrSet<Key, Value>(
  map: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrSet(groups, keyOf(item), () => []).push(item);
  return groups as Map<Key, [Item, ...Item[]]>;
}
