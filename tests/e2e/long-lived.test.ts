import { expect, it } from "vitest";
import { config, lint } from "../support/lint.js";
import { node } from "../support/process.js";
import { type Files, linkPackages, workspace } from "../support/workspace.js";
import { configFile } from "./eslint-process.js";

/** Saves and lints one edit after another in one process, and lints `cart.ts` again after each. */
const EDITOR = `import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { ESLint } from "eslint";

const made = [];
const watch = {
  create({ sourceCode: { ast, parserServices } }) {
    made.push([parserServices.program, parserServices.esTreeNodeToTSNodeMap.get(ast)].map((each) => new WeakRef(each)));
    return {};
  },
};
const eslint = new ESLint({ overrideConfig: { plugins: { test: { rules: { watch } } }, rules: { "test/watch": "error" } } });
const reports = [];
for (const [filePath, text] of JSON.parse(process.argv[2])) {
  fs.writeFileSync(filePath, text);
  await eslint.lintText(text, { filePath });
  const [{ messages }] = await eslint.lintFiles("cart.ts");
  reports.push(messages.map(({ message }) => ({ message })));
}
await setTimeout();
globalThis.gc();
const alive = [0, 1].map((kind) => new Set(made.flatMap((refs) => refs[kind].deref() ?? [])).size);
console.log(JSON.stringify({ reports, programs: alive[0], sourceFiles: alive[1] }));
`;

function edit(files: Files, edits: [file: string, text: string][]) {
  const folder = linkPackages(workspace({ ...files, "eslint.config.js": configFile("strict"), "editor.js": EDITOR }));
  const { status, stdout, stderr } = node(folder, ["--expose-gc", "editor.js", JSON.stringify(edits)]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout) as { reports: { message: string }[][]; programs: number; sourceFiles: number };
}

const CART = `export class Cart {
  private count = 0;
  isFull(): boolean { return this.count > 9; }
  add(): this { if (!this.isFull()) this.count += 1; return this; }
}
`;
const main = (code: string) => `import { Cart } from "./cart.js";\n${code}\n`;

it("reports after each edit what a new process would", () => {
  const files = { "cart.ts": "", "main.ts": main("export type Key = keyof Cart;") };
  const edits: [string, string][] = [
    ["cart.ts", "class Draft { height() { return 1; } grow() { this.height(); } }"],
    // The import in `main.ts` now leads somewhere, though that file is as it was.
    ["cart.ts", CART],
    ["main.ts", main("new Cart().add();")],
    ["main.ts", main("new Cart().isFull();")],
    ["main.ts", main("new Cart().add();")],
    ["main.ts", main("export class Big extends Cart { ask(): this { this.isFull(); return this; } }")],
    ["main.ts", main('export const key = "isFull";')],
    ["main.ts", "export {};"],
  ];
  const { reports } = edit(files, edits);

  const fresh = edits.map((_, index) => {
    const folder = workspace({ ...files, ...Object.fromEntries(edits.slice(0, index + 1)) });
    return lint(folder, config("strict"), "cart.ts").map(({ message }) => ({ message }));
  });
  expect(reports).toEqual(fresh);
  const hidings = reports.map((each) => /Make it (\w+)/.exec(each.map(({ message }) => message).join())?.[1]);
  expect(hidings.slice(1)).toEqual([undefined, "private", undefined, "private", "protected", undefined, "private"]);
});

it("keeps no program or source file of earlier edits", () => {
  const edits = Array.from({ length: 40 }, (_, count): [string, string] => ["cart.ts", `${CART}// ${count}\n`]);
  const { reports, programs, sourceFiles } = edit({ "cart.ts": CART, "main.ts": main("new Cart().add();") }, edits);

  expect(
    reports
      .at(-1)
      ?.map(({ message }) => message)
      .join(),
  ).toContain("Make it private");
  // The project service, and code that the engine has compiled, may each hold one from before the last.
  expect(programs).toBeLessThan(4);
  expect(sourceFiles).toBeLessThan(4);
});
