import { describe, expect, it } from "vitest";
import type { Lead } from "../../src/cli/report/leads.js";
import { read } from "../support/lint.js";
import { command } from "../support/command.js";
import { type Files, linkPackages, workspace } from "../support/workspace.js";

async function leadsIn(folder: string): Promise<Lead[]> {
  const { status, stdout, stderr } = await command(folder, "report", "--format", "json");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout).leads;
}

const placesOf = ({ places }: Lead) => places.map(({ file, line }) => `${file}:${line}`).join(" ");

const SHOP: Files = {
  "order.ts": `export class Order {
  private stage = "new";
  private cents = 0;
  private readonly lines: string[] = [];
  getStage() { return this.stage; }
  getCents() { return this.cents; }
  setCents(cents: number) { this.cents = cents; }
  getLines() { return this.lines; }
  isEmpty() { return this.lines.length === 0; }
  cancel() { this.stage = "void"; }
}`,
  "(shop)/desk.ts": `import type { Order } from "../order.js";
export function add(order: Order) { order.getLines().push("tea"); }
export function tip(order: Order) { order.setCents(order.getCents() + 1); }
export function tidy(order: Order) { if (order.isEmpty()) order.cancel(); }
export function expire(order: Order) { if (order.getStage() === "new") order.cancel(); }
export function drop(other: Order) { if (other.getStage() === 'new') other.cancel(); }
export function label(order: Order) { return order.getStage() !== "paid" ? "open" : "done"; }
export function icon(order: Order) { return order.getStage() === "paid" ? "+" : "-"; }
export function size(order: Order) { const cents = order.getCents(); return cents; }`,
  "desk.test.ts": `import type { Order } from "./order.js";
${[1, 2, 3, 4].map((n) => `export function test${n}(order: Order) { if (order.getCents() > 9) order.cancel(); }`).join("\n")}`,
};

describe("leads", () => {
  it("come in order of worth, one for a cause, and none from tests", async () => {
    const at = (...lines: number[]) => lines.map((line) => `(shop)/desk.ts:${line}`).join(" ");
    expect((await leadsIn(workspace(SHOP))).map((lead) => [lead.kind, placesOf(lead), lead.advice])).toEqual([
      [
        "repeated-decision",
        at(5, 6),
        '`getStage() === "new"` is tested and then `cancel()` is called in 2 places: give `Order` one method that does both.',
      ],
      [
        "repeated-decision",
        at(7, 8),
        '`getStage() === "paid"` is tested in 2 places: let `Order` take that decision, in one method.',
      ],
      ["ask-then-tell", at(4), expect.stringContaining("`isEmpty()` is tested")],
      ["write-back", at(3), expect.stringContaining("`getCents()` is read and written back")],
      ["borrowed-collection", at(2), expect.stringContaining("`getLines()` is changed from outside")],
    ]);
  });

  it("take the guards of a write-back along with it", async () => {
    const main = `import type { Order } from "./order.js";
export function pay(order: Order) {
  if (order.isEmpty()) throw new Error("empty");
  if (order.getCents() < 1) throw new Error("paid");
  order.setCents(order.getCents() - 1);
}`;
    const [first] = await leadsIn(workspace({ "order.ts": SHOP["order.ts"]!, "main.ts": main }));
    expect([first!.kind, placesOf(first!)]).toEqual(["ask-then-tell", "main.ts:3 main.ts:4 main.ts:5"]);
  });

  it("give a command that moves them", async () => {
    const folder = workspace(SHOP);
    const [first, second] = await leadsIn(folder);
    expect(first!.command).toBe("npx eslint-plugin-east move '(shop)/desk.ts:5' '(shop)/desk.ts:6'");
    expect(second!.command).toBeNull();

    expect((await command(folder, "move", "(shop)/desk.ts:5", "(shop)/desk.ts:6", "--write")).stdout).toContain(
      "2 moved, 0 declined",
    );
    expect(read(folder, "(shop)/desk.ts")).not.toContain("new");
  });

  it("give the line to paste where one setting or tag would settle a class", async () => {
    const asks = (name: string, from: string) =>
      `import { ${name} } from "${from}";\n${[1, 2, 3].map((n) => `export const ${name}${n} = new ${name}().read();`).join("\n")}`;
    const folder = workspace({
      "generated/api.ts": "export class Api { private n = 0; read() { return this.n + 1; } send() { this.n++; } }",
      "span.ts": "export class Span { from = 0; read() { return this.from + 1; } }\nconsole.log(new Span().from);",
      "jar.ts":
        "declare const localStorage: Record<string, string>;\nexport class Jar { read() { return localStorage.a; } empty() { delete localStorage.a; } }",
      "a.ts": asks("Api", "./generated/api.js"),
      "b.ts": asks("Span", "./span.js"),
      "c.ts": asks("Jar", "./jar.js"),
    });
    expect(Object.fromEntries((await leadsIn(folder)).map((lead) => [lead.class, lead.paste]))).toEqual({
      Api: 'settings: { east: { libraries: ["generated/**"] } }',
      Jar: "/** @west reads from outside the program */",
      Span: "/** @valueObject */",
    });
  });

  it("offer a tolerance that the config lacks", async () => {
    const config = `import east from "eslint-plugin-east";
      import parser from "@typescript-eslint/parser";
      export default [{ ...east.configs.strict, files: ["*.ts"], languageOptions: { parser, parserOptions: { projectService: true } } }];`;
    const main = "export interface Books { a(): Promise<1>; b(): Promise<2>; c(): Promise<3> }";
    expect(await leadsIn(linkPackages(workspace({ "main.ts": main, "eslint.config.js": config })))).toMatchObject([
      { kind: "setting", paste: 'settings: { east: { tolerate: ["promises"] } }' },
    ]);
  });
});
