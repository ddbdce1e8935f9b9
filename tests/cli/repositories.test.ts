// Repositories as people keep them.
import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { command } from "../support/command.js";
import { errorsIn } from "../support/compiler.js";
import { config, fix, lint, read } from "../support/lint.js";
import { node } from "../support/process.js";
import { COMPILER_OPTIONS, linkPackages, ROOT, scratchFolder, workspace, writeFiles } from "../support/workspace.js";

const DOOR = `export class Door {
  private open = true;
  private jammed = false;
  isOpen(): boolean {
    return this.open && !this.jammed;
  }
  shut(): void {
    this.open = false;
  }
}
`;
const MAIN = 'import { Door } from "./door.js";\nconst door = new Door();\nif (door.isOpen()) door.shut();\n';
const CART = "export class Cart {\n  total() { return 1; }\n  show(): void { console.log(this.total()); }\n}\n";
const SHOW = 'import { Cart } from "./cart.js";\nnew Cart().show();\n';
const ESLINT = path.join(ROOT, "node_modules/eslint/bin/eslint.js");

const tsconfig = (more: object = {}) => JSON.stringify({ compilerOptions: COMPILER_OPTIONS, ...more });

const configOf = (preset: string, parserOptions = "{ projectService: true }", rules = "{}") => `
  import east from "eslint-plugin-east";
  import parser from "@typescript-eslint/parser";
  export default [
    { ...east.configs.${preset}, files: ["**/*.ts"], languageOptions: { parser, parserOptions: ${parserOptions} } },
    { files: ["**/*.ts"], rules: ${rules} },
  ];`;

async function reportsIn(cwd: string, ...paths: string[]) {
  const { status, stdout, stderr } = await command(cwd, "report", "--format=json", ...paths);
  const reports: { file: string; rule: string }[] = status === 0 ? JSON.parse(stdout).reports : [];
  return { status, stderr, reports: reports.map(({ file, rule }) => `${file} ${rule}`) };
}

it("at the top of a monorepo, each package is linted with its own config", async () => {
  const folder = linkPackages(scratchFolder());
  for (const [name, preset] of Object.entries({ api: "essential", web: "recommended" })) {
    const files = {
      "package.json": '{ "type": "module" }',
      "tsconfig.json": tsconfig(),
      "door.ts": DOOR,
      "main.ts": MAIN,
    };
    writeFiles(path.join(folder, "packages", name), { ...files, "eslint.config.js": configOf(preset) });
  }
  expect((await reportsIn(folder)).reports).toEqual([
    "packages/api/main.ts no-getter-decisions",
    "packages/web/door.ts public-methods-return-this",
    "packages/web/main.ts no-getter-decisions",
  ]);
});

describe("with no ESLint config", () => {
  const BOTH = ["door.ts public-methods-return-this", "main.ts no-getter-decisions"];

  it("a tsconfig.json that lists one file covers what that imports", async () => {
    const files = { "door.ts": DOOR, "main.ts": MAIN, "entry.ts": 'import "./main.js";' };
    const folder = workspace({ ...files, "tsconfig.json": tsconfig({ files: ["entry.ts"] }) });
    expect((await reportsIn(folder)).reports).toEqual(BOTH);
    expect((await command(folder, "report", "--min-east", "90")).status).toBe(1);
  });

  it("a folder whose tsconfig.json cannot be read is skipped, unless it was named", async () => {
    const website = { "website/tsconfig.json": '{ "extends": "@site/tsconfig" }', "website/page.ts": "export {};" };
    const folder = workspace({ "door.ts": DOOR, "main.ts": MAIN, ...website });
    expect(await reportsIn(folder)).toEqual({
      status: 0,
      reports: BOTH,
      stderr: expect.stringMatching(/^Skipped website\. .*@site/),
    });
    expect(await reportsIn(folder, "website")).toMatchObject({ status: 2, stderr: expect.stringContaining("@site") });
  });
});

it("a git worktree inside the checkout is no part of it", async () => {
  const folder = workspace({ "cart.ts": CART, "main.ts": SHOW });
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], {
      cwd: folder,
      stdio: "pipe",
    });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"], ["worktree", "add", "trees/next"]])
    git(...args);
  writeFiles(folder, { ".git/info/exclude": "trees/\n", "trees/next/main.ts": SHOW.replace("show", "total") });
  expect((await reportsIn(folder)).reports).toEqual(["cart.ts allow-self-query"]);
});

it("with parserOptions.project, --fix in CI keeps a disable comment that is needed", () => {
  const reason = "// eslint-disable-next-line east/no-getter-decisions -- the door is a prop\n";
  const main = MAIN.replace("if (", `${reason}if (`) + CART.replace("export ", "") + "new Cart().show();\n";
  const files = { "door.ts": DOOR, "main.ts": main, "eslint.config.js": configOf("essential", "{ project: true }") };
  const folder = linkPackages(workspace(files));
  expect(node(folder, [ESLINT, "--fix", "--concurrency", "2", "main.ts", "door.ts"], { CI: "true" }).status).toBe(0);
  expect(read(folder, "main.ts")).toBe(main.replace("  total()", "  private total()"));
});

it("under --quiet, a rule that is set to warn brings out no other rule's errors", () => {
  const rules = '{ "east/allow-self-query": "warn" }';
  const files = { "cart.ts": CART, "main.ts": SHOW, "eslint.config.js": configOf("strict", undefined, rules) };
  const { stdout } = node(linkPackages(workspace(files)), [ESLINT, "--quiet", "--format=json", "cart.ts"]);
  expect(JSON.parse(stdout)[0].messages.map(({ messageId }: { messageId: string }) => messageId)).toEqual([
    "returnsVoid",
  ]);
});

it("move hides nothing where allow-self-query is off", async () => {
  const off = configOf("essential", undefined, '{ "east/allow-self-query": "off" }');
  const folder = linkPackages(workspace({ "door.ts": DOOR, "main.ts": MAIN, "eslint.config.js": off }));
  expect((await command(folder, "move", "--write")).stdout).toContain("1 moved, 0 declined");
  expect(read(folder, "door.ts")).toContain("\n  isOpen()");
});

it("tags hold under jsDocParsingMode: type-info", async () => {
  const options = '{ projectService: true, jsDocParsingMode: "type-info" }';
  const cart = `${CART.replace("  total", "  /** @public */\n  total")}${CART.replace("Cart", "Bag")}`;
  const files = { "cart.ts": cart, "main.ts": SHOW, "eslint.config.js": configOf("essential", options) };
  const { stdout } = node(linkPackages(workspace(files)), [ESLINT, "--format=json", "cart.ts"]);
  expect(JSON.parse(stdout)[0].messages.map(({ line }: { line: number }) => line)).toEqual([7]);
});

describe("a member is not hidden", () => {
  const hidden = (files: object) =>
    lint(workspace({ "cart.ts": CART, "main.ts": SHOW, ...files }), config("essential"));

  it.each([
    [
      "a VitePress page",
      "docs/index.md",
      '<script setup>\nimport { cart } from "../shop"\n</script>\n\n{{ cart.total() }}',
    ],
    ["an Edge template", "views/cart.edge", "@if(cart.total() > 0)\n  <p>Pay</p>\n@end"],
  ])("if %s uses it", (_, name, text) => expect(hidden({ [name]: text })).toEqual([]));

  it("but is if Markdown only mentions it", () => {
    expect(hidden({ "README.md": "Call `cart.total()`, or {{ cart.total() }}." })).toHaveLength(1);
  });
});

it("a package that is installed twice does not stop the trial", () => {
  const kit = (folder: string) => ({
    [`${folder}/kit/package.json`]: '{ "name": "kit", "version": "1.0.0", "types": "index.d.ts" }',
    [`${folder}/kit/index.d.ts`]: "export interface Part {}",
  });
  const folder = workspace({
    ...kit("node_modules"),
    ...kit("node_modules/tools/node_modules"),
    "node_modules/tools/package.json": '{ "name": "tools", "version": "1.0.0", "types": "index.d.ts" }',
    "node_modules/tools/index.d.ts": 'export * from "kit";',
    "cart.ts": CART,
    "main.ts": `import type {} from "kit";\nimport type {} from "tools";\n${SHOW}`,
  });
  expect(fix(folder, config("essential"))).toEqual(["cart.ts"]);
  expect(errorsIn(folder)).toEqual([]);
});

it.skipIf(process.platform === "win32")("report writes its file though stderr is a closed pipe", () => {
  const folder = workspace({ "door.ts": DOOR, "main.ts": MAIN });
  const script = 'set -o pipefail; "$0" "$1" report --output east.json 2>&1 | true';
  const { status } = spawnSync("bash", ["-c", script, process.execPath, path.join(ROOT, "dist/cli/bin.js")], {
    cwd: folder,
  });
  expect(status).toBe(0);
  expect(JSON.parse(read(folder, "east.json")).files).toBe(2);
});
