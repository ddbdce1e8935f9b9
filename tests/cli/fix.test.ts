import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { fixByCommand } from "../support/editing.js";
import { config, read } from "../support/lint.js";
import { type Marked, versionsOf } from "../support/marked-edits.js";
import { command } from "../support/command.js";
import { workspace, writeFiles } from "../support/workspace.js";

const strict = config("strict");

/** It makes just the marked edits. They compile and print the same, and a second run has nothing to do. */
async function run(marked: Marked) {
  const { before, after } = versionsOf(marked);
  const folder = workspace(before);
  const names = Object.keys(before).filter((name) => name.endsWith(".ts") && !name.includes("/"));
  const texts = () => Object.fromEntries(Object.keys(before).map((name) => [name, read(folder, name)]));
  expect(errorsIn(folder)).toEqual([]);
  const printed = await printedBy(folder);

  const outcomes = fixByCommand(folder, strict, names);

  expect(texts()).toEqual(after);
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(printed);
  fixByCommand(folder, strict, names);
  expect(texts()).toEqual(after);
  return outcomes;
}

const RING = "ring(): «void→this» { console.log(1);«→ return this;» }";

describe("fix changes", () => {
  it("an interface with its implementations, overrides and doubles", async () => {
    await run({
      "bell.ts": "export interface Bell { ring(): «void→this» }",
      "chime.ts": `import type { Bell } from "./bell.js";\nexport class Chime implements Bell { ${RING} }`,
      "main.ts": `
        import type { Bell } from "./bell.js";
        import { Chime } from "./chime.js";
        class Loud extends Chime { override ${RING} }
        class Mute { ${RING} }
        const method: Bell = { ring()«: void→» { console.log(2);«→ return this;» } };
        const arrow: Bell = { «ring: () =>→ring()» { console.log(3);«→ return this;» } };
        const bells: Bell[] = [new Loud(), new Mute(), method, arrow];
        for (const bell of bells) bell.ring();`,
    });
  });

  it.each([
    [
      "an abstract method",
      `abstract class A { abstract ring(): «void→this»; } class B extends A { ${RING} } new B().ring();`,
    ],
    [
      "an async method that is only awaited",
      "class A { async save(): Promise<«void→this»> { await 1;«→ return this;» } } void (async () => { await new A().save(); })();",
    ],
    [
      "a class that goes through a generic",
      "class A { «→private »size = 1; show(): this { console.log(this.size); return this; } } Object.freeze(new A()).show();",
    ],
    [
      "a member that no report is sure of",
      "interface Sized { size: number } class A { «→private »size = 1; show(): this { console.log(this.size); return this; } } Object.freeze(new A()).show();",
    ],
    [
      "a method whose result is read until its caller has changed",
      `class A { ${RING} pull(): «void→this» { «return →»this.ring();«→ return this;» } } new A().pull();`,
    ],
  ])("%s", async (_, code) => void (await run(code)));
});

describe("fix leaves", () => {
  it("the edit that adds an error, and names it", async () => {
    const outcomes = await run(`
      class A { size = 1; ${RING} log(): this { console.log(this.size); return this; } }
      class B { «→private »count = 1; log(): this { console.log(this.count); return this; } }
      const copy = <T,>(a: T): { [K in keyof T]: T[K] } => a;
      const a: A = copy(new A());
      new B().log();`);
    expect(outcomes).toContainEqual(expect.stringMatching(/^A.size is left. It would add an error to .*main.ts:4: /));
  });

  it.each([
    ["whose result is read", "const a: { ring(): void } = new A(); console.log(a.ring());", "the one at main.ts:2"],
    ["that may be dispatched", "((a: any, key: string) => console.log(a[key]?.()))(new A(), `${1}`);", "computed name"],
  ])("a method %s", async (_, code, words) => {
    expect(await run(`class A { ring(): void {} }\n${code}`)).toContainEqual(expect.stringContaining(words));
  });

  it("a member whose report is disabled", async () => {
    const code =
      "class A {\n// eslint-disable-next-line\nsize = 1;\nlog(): this { console.log(this.size); return this; } }";
    expect(await run(`${code} new A().log();`)).toEqual([]);
  });

  it("a class that a component holds", async () => {
    const outcomes = await run({
      "main.ts": "export class A { size = 1; log(): this { console.log(this.size); return this; } } new A().log();",
      "Page.vue": '<script setup>import { A } from "./main"; const a = reactive(new A());</script>',
    });
    expect(outcomes).toEqual([expect.stringContaining("cannot be checked")]);
  });
});

describe("the process", () => {
  const FILES = {
    "src/main.ts":
      "class Queue {\n  private jobs = [1];\n  add() { return this.jobs.push(1); }\n}\nnew Queue().add();\n",
  };

  it("prints a diff that git applies, which is what --write writes", async () => {
    const folder = workspace(FILES);
    const { status, stdout } = await command(folder, "fix");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /\nsrc\/main.ts:3 Queue.add\(\) returns `this`\n\nNothing was changed.*\n1 fixed, 0 left\n$/,
    );
    expect(read(folder, "src/main.ts")).toBe(FILES["src/main.ts"]);
    execFileSync("git", ["apply"], { cwd: folder, input: stdout });
    const applied = read(folder, "src/main.ts");
    expect(applied).toContain("return this; }");

    writeFiles(folder, FILES);
    await command(folder, "fix", "--write");
    expect(read(folder, "src/main.ts")).toBe(applied);
  });

  it("keeps a BOM and CRLF", async () => {
    const saved = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const folder = workspace({ "main.ts": saved(FILES["src/main.ts"]) });
    await command(folder, "fix", "--write");
    const fixed = FILES["src/main.ts"].replace("return this.jobs.push(1);", "this.jobs.push(1); return this;");
    expect(read(folder, "main.ts")).toBe(saved(fixed));
  });

  it("starts a diff that leaves the working directory from the top of the repository", async () => {
    const folder = workspace({ ...FILES, "docs/index.md": "" });
    execFileSync("git", ["init", "--quiet"], { cwd: folder });
    const { stdout, stderr } = await command(path.join(folder, "docs"), "fix", "../src");
    expect(stderr).toContain("start from ..");
    execFileSync("git", ["apply"], { cwd: folder, input: stdout });
    expect(read(folder, "src/main.ts")).toContain("return this; }");
  });

  it("prints the help without arguments, and exits with 2", async () => {
    expect(await command(".")).toMatchObject({ status: 2, stdout: expect.stringContaining("  fix [path...]") });
  });
});
