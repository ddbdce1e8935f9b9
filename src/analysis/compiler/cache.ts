import type { Project } from "./project.js";

export type Question<Key, Value> = (project: Project, key: Key) => Value;

function cacheOf<Key, Value>(project: Project, question: Question<Key, Value>): Map<Key, Value> {
  let cache = project.caches.get(question);
  if (!cache) project.caches.set(question, (cache = new Map()));
  return cache as Map<Key, Value>;
}

/** Asks once per project and key. */
export function cached<Key = void, Value = unknown>(question: Question<Key, Value>): Question<Key, Value> {
  return (project, key) => {
    const cache = cacheOf(project, question);
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as Value;
    const value = question(project, key);
    cache.set(key, value);
    return value;
  };
}

/** Asks once per node. For what syntax alone decides, which outlives the programs that share the file. */
export function cachedSyntax<Key extends object, Value extends object | string>(
  read: (key: Key) => Value,
): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) cache.set(key, (value = read(key)));
    return value;
  };
}

/**
 * A cached yes-or-no question that may ask itself about other keys, as methods call one another. Every key starts as
 * `assumed`, and is asked again when one that it relied on turns out otherwise. So cycles end, long lines of calls take
 * no stack, and no verdict depends on where the asking began. The question must be monotone, and must not ask itself by
 * way of a cached function, which would keep the assumption.
 */
export function recursive<Key>(assumed: boolean, question: Question<Key, boolean>): Question<Key, boolean> {
  let rely: ((key: Key) => void) | undefined;

  function solve(project: Project, start: Key, settled: Map<Key, boolean>): void {
    const reliers = new Map([[start, new Set<Key>()]]);
    const pending = new Set([start]);
    for (const key of pending) {
      pending.delete(key);
      if (settled.has(key)) continue;
      rely = (other) => {
        if (!reliers.has(other)) pending.add(other);
        reliers.set(other, (reliers.get(other) ?? new Set<Key>()).add(key));
      };
      if (question(project, key) === assumed) continue;
      settled.set(key, !assumed);
      reliers.get(key)?.forEach((relier) => pending.add(relier));
    }
    for (const key of reliers.keys()) if (!settled.has(key)) settled.set(key, assumed);
  }

  return (project, key) => {
    const settled = cacheOf(project, question);
    if (settled.has(key)) return settled.get(key) === true;
    if (rely) {
      rely(key);
      return assumed;
    }
    try {
      solve(project, key, settled);
    } finally {
      rely = undefined;
    }
    return settled.get(key) === true;
  };
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
