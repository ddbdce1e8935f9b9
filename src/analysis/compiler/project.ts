// A project is a TypeScript program, its settings, and the cache of what the analysis has learnt about it.
import path from "node:path";
import { readSettings, type Settings } from "../../settings.js";
import type { ts } from "../../typescript.js";

/** An edit makes a new program, and so a new project with an empty cache. */
export interface Project {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly settings: Settings;
  /** ESLint's working directory. */
  readonly cwd: string;
  readonly caches: Map<object, Map<unknown, unknown>>;
}

const projects = new WeakMap<ts.Program, Map<string, Project>>();

export function projectOf(program: ts.Program, settings: unknown, cwd: string): Project {
  const bySettings = projects.get(program) ?? new Map<string, Project>();
  projects.set(program, bySettings);
  const key = settings === undefined ? cwd : cwd + JSON.stringify(settings);
  const { configFilePath } = program.getCompilerOptions();
  const project = bySettings.get(key) ?? {
    program,
    checker: program.getTypeChecker(),
    settings: readSettings(settings, typeof configFilePath === "string" ? path.resolve(configFilePath, "..") : cwd),
    cwd,
    caches: new Map(),
  };
  bySettings.set(key, project);
  return project;
}

/**
 * Returns `undefined` if the checker overflows the stack, as it does on a few hundred unannotated methods that each
 * return the next. Every other error is rethrown.
 */
export function unlessTooDeep<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof RangeError && error.message.includes("call stack")) return undefined;
    throw error;
  }
}

/** A function that the analysis asks about one thing in a project, such as a member or a file. */
export type Question<Key, Value> = (project: Project, key: Key) => Value;

function cacheOf<Key, Value>(project: Project, question: Question<Key, Value>): Map<Key, Value> {
  let cache = project.caches.get(question);
  if (!cache) project.caches.set(question, (cache = new Map()));
  return cache as Map<Key, Value>;
}

/** Memoises the function for each project and key. */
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

/**
 * Memoises the function for each object. What syntax alone decides stays true for every program that shares the file.
 */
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
 * Memoises a predicate that calls itself, such as "does this method change its object?" for methods that call each
 * other. It finds a fixed point with a work list: an inner call returns `onCycle` at once, and its caller runs again if
 * that turns out wrong. So cycles end, and the result does not depend on which key came first.
 *
 * The predicate must be monotone. It must not call itself through `cached`, which would store the assumption.
 */
export function recursive<Key>(
  { onCycle }: { onCycle: boolean },
  question: Question<Key, boolean>,
): Question<Key, boolean> {
  let dependOn: ((key: Key) => void) | undefined;

  function solve(project: Project, start: Key, settled: Map<Key, boolean>): void {
    const dependents = new Map([[start, new Set<Key>()]]);
    const pending = new Set([start]);
    for (const key of pending) {
      pending.delete(key);
      if (settled.has(key)) continue;
      dependOn = (other) => {
        if (!dependents.has(other)) pending.add(other);
        dependents.set(other, (dependents.get(other) ?? new Set<Key>()).add(key));
      };
      if (question(project, key) === onCycle) continue;
      settled.set(key, !onCycle);
      dependents.get(key)?.forEach((dependent) => pending.add(dependent));
    }
    for (const key of dependents.keys()) if (!settled.has(key)) settled.set(key, onCycle);
  }

  return (project, key) => {
    const settled = cacheOf(project, question);
    if (settled.has(key)) return settled.get(key) === true;
    if (dependOn) {
      dependOn(key);
      return onCycle;
    }
    try {
      solve(project, key, settled);
    } finally {
      dependOn = undefined;
    }
    return settled.get(key) === true;
  };
}
