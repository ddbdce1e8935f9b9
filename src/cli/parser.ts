import { createRequire } from "node:module";
import path from "node:path";
import type { Linter } from "eslint";
import { configFileAround } from "../folders.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";

/**
 * typescript-eslint's parser. Yarn installs no peer unasked, so the project may have it only within
 * `typescript-eslint`.
 */
export function installedParser(): Linter.Parser {
  const parser =
    load(import.meta.url, "@typescript-eslint/parser") ?? load(path.resolve("file"), "typescript-eslint")?.parser;
  if (!parser) throw new SetupError("Install @typescript-eslint/parser, which gives the rules their types.");
  return parser as Linter.Parser;
}

function load(from: string, name: string): Partial<Record<string, unknown>> | undefined {
  const require = createRequire(from);
  try {
    require.resolve(name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
  return require(name) as Record<string, unknown>;
}

/** Hands each file to its own parser, so that the result is a program that the commands can edit and compile again. */
export function parserFor(parserOf: (file: string) => Linter.Parser | undefined): Linter.Parser {
  // Such a program has to come from the classic backend.
  delete process.env.TYPESCRIPT_ESLINT_EXPERIMENTAL_BACKEND;
  return {
    parseForESLint(code, { ...options }: { filePath: string; projectService?: unknown; tsconfigRootDir?: string }) {
      const parser = parserOf(options.filePath);
      if (!parser) throw Object.assign(new Error("its processor leaves only blocks."), { lineNumber: 1, column: 1 });
      // typescript-eslint guesses this from the config that loaded it, and gives up if several did.
      // A plain project service needs it only as the limit of its search for a `tsconfig.json`.
      const configFolder = path.resolve(configFileAround(options.filePath) ?? "file", "..");
      options.tsconfigRootDir ??= options.projectService === true ? path.parse(configFolder).root : configFolder;
      if (typeof options.projectService === "object") {
        options.projectService &&= { ...options.projectService, EXPERIMENTAL_backend: undefined };
      }
      // ESLint has turned a shebang into a comment.
      const shebang = code.replace(/^\/\//, "#!");
      const text = shebang !== code && shebang === ts.sys.readFile(options.filePath) ? shebang : code;
      return "parseForESLint" in parser ? parser.parseForESLint(text, options) : { ast: parser.parse(text, options) };
    },
  };
}
