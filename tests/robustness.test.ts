import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ts } from "../src/typescript.js";
import { config, lint } from "./support/lint.js";
import { ROOT, workspace, writeFiles } from "./support/workspace.js";

const FIXTURES = path.join(ROOT, "fixtures");
const NAMES = fs.readdirSync(FIXTURES).filter((name) => fs.existsSync(path.join(FIXTURES, name, "west")));

function sourcesOf(name: string) {
  const folder = path.join(FIXTURES, name, "west");
  const files = fs.readdirSync(folder).filter((file) => !file.endsWith(".test.ts"));
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(folder, file), "utf8")]));
}

describe("broken code", () => {
  const RUNS = Number(process.env.FUZZ_RUNS ?? 120);
  const WORDS = [
    "this",
    "super",
    "any",
    "never",
    "undefined",
    "new",
    "await",
    "static",
    "private",
    "Missing",
    "?.",
    "!",
    "[]",
    "()",
    "...",
    "=>",
    "#x",
    "*",
    "<T>",
    "get",
    "",
  ];

  /** Cuts the text short, or drops, copies or replaces a word. */
  function mutate(text: string, [kind, at, other]: [number, number, number]) {
    const tokens = text.split(/(\w+)/);
    const index = at % tokens.length;
    if (kind === 0) {
      const kept = tokens.slice(0, index).join("");
      return kept + "}".repeat(Math.max(0, kept.split("{").length - kept.split("}").length));
    }
    const lines = text.split("\n");
    if (kind === 1) return lines.toSpliced(at % lines.length, other % 2, lines[other % lines.length]!).join("\n");
    return tokens
      .with(
        Math.min(index | 1, tokens.length - 1),
        kind === 2 ? WORDS[other % WORDS.length]! : (tokens[(other % tokens.length) | 1] ?? ""),
      )
      .join("");
  }

  it("makes no rule throw", { timeout: 3_600_000 }, () => {
    const folder = workspace({});
    const mutation = fc.tuple(fc.nat(4), fc.nat(), fc.nat());
    let linted = 0;
    const property = fc.property(
      fc.constantFrom(...NAMES),
      fc.array(fc.tuple(fc.nat(), mutation), { minLength: 1, maxLength: 4 }),
      fc.constantFrom("strict", "kata"),
      (name, mutations, preset) => {
        const files = Object.entries(sourcesOf(name));
        for (const [which, how] of mutations) {
          const file = files[which % files.length]!;
          file[1] = mutate(file[1], how);
        }
        fs.rmSync(path.join(folder, "src"), { recursive: true, force: true });
        writeFiles(path.join(folder, "src"), Object.fromEntries(files));
        for (const [file] of files) {
          try {
            lint(folder, config(preset), `src/${file}`);
            linted += 1;
          } catch (error) {
            // The parser refuses the file before any rule sees it, but the other files still import it.
            if (!(error instanceof SyntaxError)) throw error;
          }
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: RUNS });
    expect(linted).toBeGreaterThan(RUNS * 2);
  });
});

describe("no verdict changes when code is wrapped in", () => {
  type Wrap = (node: ts.Node) => [string, string] | false;
  const isReceiver = (each: ts.Node) =>
    ts.isPropertyAccessExpression(each.parent) &&
    each.parent.expression === each &&
    each.kind !== ts.SyntaxKind.SuperKeyword;
  const isValue = (each: ts.Node) =>
    isReceiver(each) || (ts.isCallExpression(each) && each.expression.kind !== ts.SyntaxKind.SuperKeyword);
  const isCall = (each: ts.Node) => ts.isExpressionStatement(each) && !each.getText().startsWith("super");
  const WRAPS: Record<string, Wrap> = {
    "a block": (each) => isCall(each) && ["{ ", " }"],
    "an arrow": (each) => ts.isBlock(each) && ts.isFunctionDeclaration(each.parent) && ["{ return (() => ", ")(); }"],
    parentheses: (each) => isValue(each) && ["(", ")"],
    "a non-null assertion": (each) => isValue(each) && ["(", ")!"],
    "a cast": (each) => isReceiver(each) && ts.isIdentifier(each) && ["(", ` as typeof ${each.text})`],
    satisfies: (each) => isValue(each) && ["(", " satisfies unknown)"],
  };

  function wrapAll(text: string, wrap: Wrap) {
    const render = (each: ts.Node): string => {
      let [inner, done] = ["", each.getStart()];
      each.forEachChild((child) => {
        inner += text.slice(done, child.getStart()) + render(child);
        done = child.end;
      });
      const [open, close] = (each.parent && wrap(each)) || ["", ""];
      return open + inner + text.slice(done, each.end) + close;
    };
    const file = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
    return text.slice(0, file.getStart()) + render(file);
  }

  const files = NAMES.flatMap((name) =>
    Object.entries(sourcesOf(name)).map(([file, text]) => [`${name}/${file}`, text] as const),
  );
  const verdictsOf = (wrap: Wrap) => {
    const folder = workspace(Object.fromEntries(files.map(([file, text]) => [file, wrapAll(text, wrap)])));
    return lint(folder, config("strict"))
      .map(({ file, line, ruleId, messageId }) => `${file}:${line} ${ruleId} ${messageId}`)
      .sort();
  };

  it.each(Object.keys(WRAPS))("%s", (name) => {
    const plain = verdictsOf(() => false);
    expect(plain.length).toBeGreaterThan(100);
    expect(verdictsOf(WRAPS[name]!)).toEqual(plain);
  });
});
