import path from "node:path";
import { readSettings, type Settings } from "../../settings.js";
import type { ts } from "../../typescript.js";

/** One TypeScript program under one `settings.east`. Everything learnt from types lives and dies with it. */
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
 * Gives `undefined` where the checker runs out of stack. It infers types recursively, so a few hundred unannotated
 * methods that each return the next are too much for it, though the parser copes. Every other error is thrown on.
 */
export function unlessTooDeep<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof RangeError && error.message.includes("call stack")) return undefined;
    throw error;
  }
}
