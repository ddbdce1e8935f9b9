import { describe, expect, it } from "vitest";
import type { Lead } from "../../src/cli/report/leads.js";
import { read } from "../support/lint.js";
import { command } from "../support/command.js";
import { type Files, linkPackages, workspace } from "../support/workspace.js";

async function leadsIn(folder: string, ...paths: string[]): Promise<Lead[]> {
  const { status, stdout, stderr } = await command(folder, "report", ...paths, "--format", "json");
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
      ["repeated-decision", at(5, 6), expect.stringMatching(/then told `cancel\(\)`.* in 2 places\.$/)],
      [
        "repeated-decision",
        at(7, 8),
        '`getStage() === "paid"` is tested in 2 places. Have them all call one method of `Order`.',
      ],
      ["borrowed-collection", at(2), expect.stringContaining("`getLines()`, which is changed here")],
      ["write-back", at(3), expect.stringContaining("`getCents()` is read from `order`")],
      ["ask-then-tell", at(4), expect.stringContaining("is asked `isEmpty()`")],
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

  it("keep several guards together, also if other work stands before their command", async () => {
    const main = `import type { Order } from "./order.js";
export class Orders { private all: Order[] = []; latest() { return this.all[0]!; } clear(): void { this.all = []; } }
export function ship(orders: Orders) {
  const order = orders.latest();
  if (order.getStage() === "void") throw new Error("void");
  if (order.getStage() === "paid") throw new Error("paid");
  console.log("shipping");
  order.cancel();
}
export function end(orders: Orders) { const order = orders.latest(); if (order.getStage() === "paid") order.cancel(); }`;
    const leads = await leadsIn(workspace({ "order.ts": SHOP["order.ts"]!, "main.ts": main }));
    expect(leads.map(placesOf)).toEqual(["main.ts:5 main.ts:6", "main.ts:10"]);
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

  it("give a range with a place for the name, where the move needs one", async () => {
    const main = `import type { Order } from "./order.js";
export function run(order: Order) {
  if (order.getCents() > 9) {
    order.cancel();
  }
}`;
    const folder = workspace({ "order.ts": SHOP["order.ts"]!, "main.ts": main });
    const [first] = await leadsIn(folder);
    expect(first!.command).toBe("npx eslint-plugin-east move main.ts:3-5 --name NAME");
    expect((await command(folder, ...first!.command!.split(" ").slice(2))).stdout).toContain("1 moved, 0 declined");
  });

  it("give no command that would not compile", async () => {
    const main = `import type { Order } from "./order.js";
export function tidy(order: Order) { if (order.isEmpty()) order.cancel(); }
export const all: Record<keyof Order, 1> = { getStage: 1, getCents: 1, setCents: 1, getLines: 1, isEmpty: 1, cancel: 1 };`;
    expect(await leadsIn(workspace({ "order.ts": SHOP["order.ts"]!, "main.ts": main }))).toMatchObject([
      { kind: "ask-then-tell", command: null },
    ]);
  });

  it("find a repeated test in a const, with its operands swapped, and through a chain", async () => {
    const main = `export class User { private id = ""; getId() { return this.id; } ban(): void { this.id = ""; } }
export class Post { constructor(private owner: User) {} getOwner() { return this.owner; } publish(): void {} }
declare function assert(holds: boolean): void;
export function edit(post: Post, id: string) { const hasAccess = id === post.getOwner().getId(); assert(hasAccess); }
export function drop(it: Post, userId: string) { if (it.getOwner().getId() !== userId) throw new Error("no"); }`;
    const leads = await leadsIn(workspace({ "main.ts": main }));
    expect(leads.map((lead) => [placesOf(lead), lead.advice])).toEqual([
      [
        "main.ts:4 main.ts:5",
        "`getOwner().getId() === …` is tested in 2 places. Have them all call one method of `Post`.",
      ],
    ]);
  });

  it("give a test against a constant to the last class in the chain", async () => {
    const main = `export const Game = new (class { private phase = "day"; getPhase() { return this.phase; } end(): void { this.phase = "night"; } })();
export class Player { game = Game; pass(): void {} }
export function a(player: Player) { if (player.game.getPhase() === "day") console.log(1); }
export function b() { if (Game.getPhase() === "day") console.log(2); }`;
    expect((await leadsIn(workspace({ "main.ts": main }))).map(({ advice }) => advice)).toEqual([
      '`getPhase() === "day"` is tested in 2 places. Have them all call one method of `Game`.',
    ]);
  });

  it("give a condition to the class that has all of its members", async () => {
    const main = `export class Card { cost = 0; play(): void { this.cost = 0; } }
export class Unit extends Card { isTired = false; }
export function a(unit?: Unit) { if (unit && unit.cost > 3 && unit.isTired) console.log(1); }
export function b(unit: Unit) { if (unit.cost > 3 && unit.isTired) console.log(2); }`;
    expect((await leadsIn(workspace({ "main.ts": main }))).map(({ advice }) => advice)).toEqual([
      "`cost > 3 && isTired` is tested in 2 places. Have them all call one method of `Unit`.",
    ]);
  });

  it("do not call the tests of one class hierarchy the same code", async () => {
    const main = `export class Cat { purr(): void {} }
export class Dog { bark(): void {} }
export function greet(pet: Cat | Dog) { if (pet instanceof Cat) pet.purr(); else if (pet instanceof Dog) pet.bark(); }
export function wake(pet: Cat | Dog) { if (pet instanceof Cat) console.log(1); else if (pet instanceof Dog) pet.bark(); }`;
    expect(await leadsIn(workspace({ "main.ts": main }))).toMatchObject([
      { kind: "type-switch", advice: expect.stringMatching(/ Such a test is in 2 places\.$/) },
    ]);
  });

  describe("leave out filler:", () => {
    const GAME = `export class Board { private width = 8; getWidth() { return this.width; } clear(): void {} turn(): void {} }
export class Game {
  id = ""; host = ""; cohosts: string[] = []; stage = "new"; board = new Board(); private moves = 0;
  nameCache: string[] = [];
  scoreOf(id: string): number { return id.length; }
  constructor(readonly kind: string) {}
  start(): void { this.stage = "running"; }
  nextMove(): number { this.moves += 1; return this.moves; }
}\n`;
    const twice = (body: string) =>
      ["a", "b"].map((name) => `export function ${name}(game: Game, id: string) { ${body} }`).join("\n");
    const adviceFor = async (code: string) =>
      (await leadsIn(workspace({ "main.ts": GAME + code }))).map(({ advice }) => advice);

    it.each([
      ["a comparison of ids", twice("if (game.id === id) console.log(1);")],
      ["a comparison of a fixed tag", twice('if (game.kind === "chess") console.log(1);')],
      ["a check of a computed result", twice("if (game.scoreOf(id) > 0) console.log(1);")],
      ["filling a cache", twice("game.nameCache.push(id);")],
      ["a command that returns a value on purpose", twice("console.log(game.nextMove());")],
      ["a call through a part", twice("game.board.clear();")],
      ["a comparison of a public field", twice('if (game.stage === "new") console.log(1);')],
      ["a test for emptiness", twice("if (game.cohosts.length === 0) console.log(1);")],
      ["the bound of a loop", twice("for (let i = 0; i < game.board.getWidth(); i++) console.log(i);")],
      ["a test of a read that uses up input", twice("if (game.nextMove() === 6) console.log(1);")],
      [
        "questions for two parts",
        twice("if (game.nameCache.includes(id) && game.cohosts.includes(id)) console.log(1);"),
      ],
      [
        "a value lent to the caller's own test",
        twice("const ok = (s: string) => !s; if (game.host && ok(game.stage)) id.at(0);"),
      ],
      ["a lookup by id and one more field", twice("if (game.id === id && game.host === id) console.log(1);")],
      ["a branch that returns a value", twice("if (game.host) { game.start(); return 1; } return 0;")],
    ])("%s", async (_, code) => expect(await adviceFor(code)).toEqual([]));

    it("but not a condition that asks the object two things, however it is spelled", async () => {
      const advice = await adviceFor(`
export function a(game: Game, id: string) { if (game.host !== id && !game.cohosts.includes(id)) console.log(1); }
export function b(game: Game, id: string) { if (game.cohosts.includes(id) || game.host == id) console.log(1); }
export function c(game: Game, id: string) { if (id && game.host !== id && !game.cohosts.includes(id)) console.log(1); }
export function e(game: Game, id: string) { if (game.host! === id || game.cohosts!.includes(id)) console.log(1); }
export function d(game: Game, id: string) { if (game.host === id && !game.cohosts.includes(id)) console.log(1); }`);
      expect(advice).toEqual([expect.stringContaining("`host !== … && !cohosts.includes(…)` is tested in 4 places.")]);
    });
  });

  describe("in a large project", () => {
    const PLAYER = `export class Team { id = ""; size = 0; getSize() { return this.size; } grow(): void { this.size++; } }
export class Player {
  gold = 0; debt = 0; items: string[] = []; isBusy = false; isHidden = false; team = new Team(); owner = new Team();
  rest(): void { this.isBusy = false; }
  getGold() { return this.gold; }
  getOwnerId() { return this.owner.id; }
}\n`;
    const filesWith = (copies: number, body: string): Files => {
      const copy = (_: unknown, at: number) =>
        `export function f${at}(player: Player, id: string, n: number) { ${body} }`;
      return {
        "game/main.ts": PLAYER + Array.from({ length: copies }, copy).join("\n"),
        "rest.ts": "void 0;\n".repeat(3000),
      };
    };
    const BARE = "player.items.push(id);";
    const PAIR = "player.gold += n; player.debt += n;";
    const SHORT = "if (player.getGold() === n) console.log(1);";
    const COMPOUND = "if (player.isBusy && !player.isHidden) console.log(1);";
    const RESET = "player.gold = 0; player.debt = 0; player.items = []; player.isBusy = false;";

    it.each([
      ["a bare change in seven functions", 7, BARE, "borrowed-collection"],
      ["two changes in four functions", 4, PAIR, "write-back"],
      ["a condition in three functions", 3, COMPOUND, "repeated-decision"],
      ["a short comparison in seven functions", 7, SHORT, "repeated-decision"],
      ["a check of the owner's id", 3, "if (player.getOwnerId() !== id) throw new Error();", "repeated-decision"],
      ["a check of ownership", 3, "if (player.owner.id !== id) throw new Error();", "repeated-decision"],
      ["a reset of several fields in two functions", 2, RESET, "setter-run"],
    ])("include %s", async (_, copies, body, kind) => {
      expect((await leadsIn(workspace(filesWith(copies, body)))).map((lead) => lead.kind)).toEqual([kind]);
    });

    it.each([
      ["a bare change in six functions", 6, BARE],
      ["two changes in three functions", 3, PAIR],
      ["one sum, however often", 9, "player.gold += n;"],
      ["assignments of the caller's values", 9, "player.gold = n; player.debt = n;"],
      ["a condition in two functions", 2, COMPOUND],
      ["a comparison of a part's field", 3, "if (player.team.size === n) console.log(1);"],
      ["a reset in one function", 1, RESET + RESET.replaceAll("0", "1")],
      ["a short comparison in six functions", 6, SHORT],
      ["a check of a bound", 3, "if (n < player.team.getSize()) console.log(1);"],
    ])("leave out %s, until its folder is named", async (_, copies, body) => {
      const folder = workspace(filesWith(copies, body));
      expect(await leadsIn(folder)).toEqual([]);
      expect((await leadsIn(folder, "game"))[0]!.places).toHaveLength(copies);
    });

    it("give the same advice only once", async () => {
      const leads = await leadsIn(workspace(filesWith(7, `${BARE} console.log(id); { player.items.pop(); }`)));
      expect(leads.map(({ places }) => places.length)).toEqual([7]);
    });
  });

  it("include a run of setters, and are none where there are only single queries", async () => {
    const lamp =
      "export class Lamp { private watts = 0; getWatts() { return this.watts; } off() { this.watts = 0; } }\n";
    const run = "export class Bulb { watts = 0; hue = 0 }\nexport function dim(it: Bulb) { it.watts = 5; it.hue = 2; }";
    expect(await leadsIn(workspace({ "main.ts": lamp + run }))).toMatchObject([{ kind: "setter-run" }]);
    const { stdout } = await command(
      workspace({ "main.ts": `${lamp}export const watts = new Lamp().getWatts();` }),
      "report",
    );
    expect(stdout).toContain("No refactoring is worth doing first.");
  });

  it("give the line to paste for generated code", async () => {
    const folder = workspace({
      "generated/api.ts": "export class Api { private n = 0; read() { return this.n + 1; } send() { this.n++; } }",
      "main.ts": `import { Api } from "./generated/api.js";\n${[1, 2, 3].map((n) => `export const n${n} = new Api().read();`).join("\n")}`,
    });
    expect(await leadsIn(folder)).toMatchObject([{ paste: 'settings: { east: { libraries: ["generated/**"] } }' }]);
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
