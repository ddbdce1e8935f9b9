import { describe, expect, it } from "vitest";
import east from "../src/index.js";
import { config, lint } from "./support/lint.js";
import { checker } from "./support/marks.js";
import { workspace } from "./support/workspace.js";

const check = checker(east.configs.recommended);

describe("lists add to the defaults", () => {
  it("values", () =>
    check(
      `interface Money { isZero(): boolean }
      interface Euros extends Money { cents(): number }
      interface StockSnapshot { isLow(): boolean }
      interface Result { isOk(): boolean }
      interface MoneyBox { «query|isFull»(): boolean }
      declare const euros: Euros;
      if (euros.isZero()) {}`,
      { settings: { values: ["Money", "*Snapshot"] } },
    ));

  it("factories", () =>
    check(
      `interface Job { run(): void }
      interface Pool { spawn(): Job; spawnIdle(): Job; createJob(): Job; «query|respawn»(): Job; «query|spawnCount»(): number }
      declare const pool: Pool;
      const job = pool.spawnIdle();`,
      { settings: { factories: ["spawn*"] } },
    ));

  it("protocols, where only * is special", () =>
    check(
      `interface View { draw(): void; $render(): string; ngCheck(): boolean; toString(): string; «query|render»(): string }
      declare const view: View;
      if (view.ngCheck()) {}`,
      { settings: { protocols: ["$render", "ng*", "r.nder"] } },
    ));

  it.each([["generated/**"], ["generated"], ["generated/"], ["./generated/*.ts"], ["**/api.ts"]])(
    "libraries: %s",
    (glob) =>
      check(
        {
          "generated/api.ts": "export class Api { isUp() { return true; } }",
          "main.ts": `
            import { Api } from "./generated/api.js";
            class Local extends Api { isUp() { return false; } «query|isNear»() { return true; } }
            if (new Api().isUp()) {}`,
        },
        { settings: { libraries: [glob], tolerate: [] } },
      ),
  );

  it("libraries: a negated glob takes a file out again", () =>
    check(
      {
        "vendor/theirs.ts": "export interface Theirs { size(): number }",
        "vendor/ours.ts": "export interface Ours { «query|size»(): number }",
      },
      { settings: { libraries: ["vendor", "!vendor/ours.ts"] } },
    ));
});

describe("a wrong setting stops the run", () => {
  const run = (settings: unknown, name = "recommended") =>
    lint(workspace({ "main.ts": "export {};" }), { ...config(name), settings: { east: settings } });

  it.each([
    [
      { value: [] },
      /settings\.east\.value is not a setting.*values, factories, protocols, libraries, tolerate and closedWorld/,
    ],
    [{ values: "Money" }, /settings\.east\.values must be an array of non-empty strings, not "Money"/],
    [{ factories: [1] }, /settings\.east\.factories must be an array/],
    [{ protocols: null }, /settings\.east\.protocols must be an array/],
    [{ libraries: [""] }, /settings\.east\.libraries must be an array of non-empty strings/],
    [{ closedWorld: "yes" }, /settings\.east\.closedWorld must be true or false, not "yes"/],
    [["values"], /settings\.east must be an object/],
    [null, /settings\.east must be an object/],
    [true, /settings\.east must be an object/],
  ])("%j", (settings, message) => {
    expect(() => run(settings)).toThrow(message);
  });

  it.each(Object.keys(east.rules))("under %s alone", (name) => {
    expect(() => run({ colour: "red" }, name)).toThrow("settings.east.colour is not a setting");
  });

  it.each([[undefined], [{}], [{ values: [], libraries: [], closedWorld: undefined }]])("but not %j", (settings) => {
    expect(run(settings)).toEqual([]);
  });
});
