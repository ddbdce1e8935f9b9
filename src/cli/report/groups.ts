import { append } from "../../analysis/compiler/cache.js";

export type Group<T> = readonly [T, ...T[]];

/** In the order of their keys, which no locale changes. */
export function groups<T>(items: readonly T[], keyOf: (item: T) => string): Group<T>[] {
  const byKey = new Map<string, [T, ...T[]]>();
  for (const item of items) append<string, T>(byKey, keyOf(item), item);
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}
