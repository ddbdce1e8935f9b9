import { describe, expect, it } from "vitest";
import { node } from "../support/process.js";
import { linkPackages, workspace } from "../support/workspace.js";

describe("extreme code is linted within 1 GB", () => {
  const times = (count: number, line: (index: number) => string, separator = "\n") =>
    Array.from({ length: count }, (_, index) => line(index)).join(separator);
  const methods = (line: (index: number) => string, last: string) =>
    `export class Line {\n  private n = 0;\n${times(5000, line)}\n  ${last}\n}`;
  const LINK =
    "export class Link { private n = 0; next(): Link | undefined { return links[this.n]; } step(): this { return this; } }\nconst links: Link[] = [];\n";

  // With each, the number of reports under `strict`, the plain `Door.isOpen()` that follows it included.
  const CASES: Record<string, [string, number]> = {
    "a chain of 1,000 commands": [`${LINK}new Link()${".step()".repeat(1000)};`, 2],
    "a chain of 1,000 queries": [`${LINK}new Link()${".next()!".repeat(1000)};`, 3],
    "5,000 commands in a line": [
      methods(
        (i) => `  private m${i}(): Line { return this.m${i + 1}(); }`,
        "private m5000(): Line { return this; } go(): Line { return this.m0(); }",
      ),
      2,
    ],
    "5,000 changes in a line": [
      methods(
        (i) => `  private m${i}(): void { this.m${i + 1}(); }`,
        "private m5000(): void { this.n++; } go(): number { this.m0(); return 1; }",
      ),
      2,
    ],
    "5,000 factories in a ring": [
      methods((i) => `  m${i}(): Line { return this.n ? new Line() : this.m${(i + 1) % 5000}(); }`, ""),
      1,
    ],
    "5,000 unannotated methods in a line": [
      methods((i) => `  m${i}() { return this.m${i + 1}(); }`, "m5000() { return this; }"),
      1,
    ],
    "a union of 1,000 classes": [
      `${times(1000, (i) => `export class C${i} { private n${i} = 0; size(): number { return 1; } }`)}\nexport function f(c: ${times(1000, (i) => `C${i}`, " | ")}) { if (c.size()) console.log(c); }`,
      1002,
    ],
    "recursive generics": [
      "export class Box<T> { private t?: T; wrap(): Box<Box<T>> { return new Box(); } own(): T & {} { return this.t!; } }\nexport interface Nest<T> { wrap(): Nest<Nest<T>[]>; own(): unknown }\nexport function f<T extends Box<T> | null>(t: NonNullable<T>, n: Nest<T>) { if (t.own()) n = t as never; }",
      4,
    ],
    "a file of 20,000 lines": [
      times(
        2500,
        (i) =>
          `export class C${i} {\n  private n = 0;\n  isBig(): boolean { return this.n > 1; }\n  grow(): void { this.n += this.isBig() ? 2 : 1; }\n}\nexport function f${i}(c: C${i}) {\n  if (c.isBig()) c.grow();\n}`,
      ),
      7501,
    ],
  };

  const LINT = `import { ESLint } from "eslint";
    import tseslint from "typescript-eslint";
    import east from "eslint-plugin-east";
    const typed = { files: ["*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } };
    const overrideConfig = [process.argv[2] === "floor" ? {} : east.configs.strict, typed];
    const [{ messages }] = await new ESLint({ overrideConfigFile: true, overrideConfig }).lintFiles("main.ts");
    console.log(JSON.stringify(messages.map(({ message }) => message)));`;

  it.each(Object.keys(CASES))("%s", (name) => {
    const [code, reports] = CASES[name]!;
    const folder = linkPackages(
      workspace({ "main.ts": `${code}\nexport class Door { isOpen(): boolean { return true; } }\n`, "lint.js": LINT }),
    );
    // A chain this long needs a larger stack before any rule sees it.
    const stack = name.includes("chain") ? ["--stack-size=4000"] : [];
    const { stdout, stderr } = node(folder, ["--max-old-space-size=1024", ...stack, "lint.js"]);
    expect(stderr).toBe("");
    const messages = JSON.parse(stdout) as string[];
    expect(messages.at(-1)).toMatch(/^`isOpen\(\)` returns a value.*`Door`/);
    expect(messages).toHaveLength(reports);
  });
});
