// Small helpers for lists and maps.

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export type Group<T> = readonly [T, ...T[]];

/** In the order in which their first items come. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): Group<T>[] {
  const byKey = new Map<unknown, [T, ...T[]]>();
  for (const item of items) append<unknown, T>(byKey, keyOf(item), item);
  return [...byKey.values()];
}

/** In the order of their keys, which no locale changes. */
export function sortedGroups<T>(items: readonly T[], keyOf: (item: T) => string): Group<T>[] {
  return groupBy(items, keyOf).sort(([a], [b]) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
