import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import east from "../../src/index.js";
import { JSX_TYPES } from "../support/library.js";
import { checker, rulesOf } from "../support/marks.js";

const check = checker(east.configs.recommended);
const checkKata = checker(east.configs.kata);
const JS = { compilerOptions: { allowJs: true, checkJs: true, noEmit: true } };

describe("JavaScript", () => {
  it("is judged by its JSDoc types and tags", () =>
    check(
      {
        "main.js": `
          export class Door {
            constructor() {
              /** @type {string[]} */
              this.keys = [];
              /** @private */
              this.open = false;
            }
            «query|isOpen»() { return this.open; }
            /** @returns {Door} */
            shut() { this.open = false; return this; }
            /** @param {string} key */
            «commandThatAnswers|admit»(key) { return this.keys.push(key); }
            /** @private */
            width() { return 1; }
            /** @west polled */
            height() { return 2; }
          }
          /** @valueObject */
          class Size { area() { return 1; } }
          /** @param {Door} door @param {Size} size @param {*} loose */
          export function pass(door, size, loose) {
            if («askThenTell|door.isOpen()») door.shut();
            const open = /** @type {Door} */ «assignment|(loose).isOpen()»;
            «mutated|door.keys».push("a");
            if (size.area() || loose.isOpen()) door.shut();
          }`,
      },
      JS,
    ));

  it("follows @implements and @extends", () =>
    check(
      {
        "gauge.ts": "export interface Gauge { «query|level»(): number }",
        "main.js": `
          /** @import { Gauge } from "./gauge.js" */
          /** @import { Guard } from "kit" */
          /** @implements {Gauge} */
          export class Dial { level() { return 1; } reset() {} }
          /** @implements {Guard} */
          export class Lock { allows() { return true; } arm() {} }`,
      },
      JS,
    ));

  it("has values, anemic classes, discarded copies and false factories", () =>
    check(
      {
        "main.js": `
          export class Sum {
            /** @param {number} n */
            constructor(n) {
              /** @readonly */
              this.n = n;
            }
            next() { return new Sum(this.n + 1); }
            isZero() { return this.n === 0; }
          }
          new Sum(1).«discarded|next»();
          export class «anemic|Point» {
            constructor() { this._x = 0; this._y = 0; }
            /** @param {number} x */
            setX(x) { this._x = x; }
            /** @param {number} y */
            setY(y) { this._y = y; }
          }
          export class Shelf {
            #sum = new Sum(1);
            «storedState|createSum»() { return this.#sum; }
          }`,
      },
      JS,
    ));

  it("gives no guesses where parameters have no types", () =>
    check(
      { "main.js": "export function pass(door) { if (door.isOpen()) door.frame().hinges().push(1); }" },
      { compilerOptions: { allowJs: true, noEmit: true } },
    ));
});

describe("TSX", () => {
  const checkUses = checker(
    rulesOf({ "no-getter-decisions": true, "no-borrowed-collection": true, "no-relayed-query": true }),
    { ...JSX_TYPES, "cart.d.ts": "interface Cart { isEmpty(): boolean; total(): number; lines(): string[] }" },
  );

  it("has decisions that guard elements, and relays in attributes and children", () =>
    checkUses({
      "main.tsx": `
        export const Summary = ({ cart }: { cart: Cart }) => (
          <div title={«relayed|cart.total()»} hidden={«relayed|cart.isEmpty()» && true}>
            {«decision|cart.isEmpty()» && <p />}
            {«decision|cart.isEmpty()» || (<p />)}
            {«decision|cart.isEmpty()» ? <p /> : null}
            {«iterated|cart.lines()».map((line) => <p>{line}</p>)}
            {«relayed|cart.total()»}
          </div>
        );
        export const Hint = ({ cart }: { cart: Cart }) => «decision|cart.isEmpty()» && <p />;`,
    }));

  it("leaves props alone", () =>
    checkUses({
      "main.tsx": `
        interface RowProps { rows: string[]; isPicked(row: string): boolean }
        export const Rows = (props: RowProps) => <ul>{props.rows.map((row) => props.isPicked(row) && <li />)}</ul>;
        export const Tag = (props: { label: string; onPick(): void }) => <b>{props.label && <i />}</b>;`,
    }));
});

describe("bad input", () => {
  const USES = `
    if (thing.isOpen()) thing.close();
    const size = thing.size();
    thing.part().move();
    thing.items().push(thing.size());
    for (const item of thing.items()) console.log(item.size());`;

  it("any is not judged", () => checkKata(`declare const thing: any;${USES}`));

  it("an unresolved import is not judged", () =>
    checkKata(
      `import { thing, Left, Right } from "./missing.js";${USES}
      if (thing instanceof Left) {} else if (thing instanceof Right) {}`,
      { broken: true },
    ));

  it("a type that does not exist is not judged", () =>
    checkKata(
      `declare const thing: Missing;${USES}
      class Shop { stock(): Missing { return thing; } async later(): Promise<Missing> { return thing; } }`,
      { broken: true },
    ));

  it("a class is not judged when its base or interface is unresolved, since that may dictate its members", () =>
    check(
      `import { Base, type Shape } from "missing";
      export class Page extends Base { render(): string { return this.title(); } title(): string { return ""; } }
      export class Square implements Shape { area(): number { return 1; } }`,
      { broken: true },
    ));

  it("what is sound is still reported beside type errors", () =>
    check(
      `class Door { «query|isOpen»(): boolean { return "yes"; } shut(): void {} }
      const door = new Door(1);
      if («askThenTell|door.isOpen()») door.shut(1);
      if (door.missing()) door.shut();`,
      { broken: true },
    ));

  it("circular declarations end", () =>
    checkKata(
      `class Egg extends Hen { hatch(): void {} }
      class Hen extends Egg { lay(): void {} }
      interface Loop extends Loop { turn(): void }
      type Knot = Knot | Knot[];
      const first = second, second = first;
      function tie<T extends T>(thing: T, knot: Knot): void { if (first.isOn() || thing.isOn() || knot.isOn()) {} }`,
      { broken: true },
    ));

  it("recursive generics end", () =>
    check(`
      interface Nest<T> { deeper(): Nest<Nest<T>>; visit(action: (item: T) => void): void }
      export function walk<T extends Nest<T> | null>(nest: T): void { if (nest) nest.deeper().deeper().visit(() => {}); }`));

  it.each(Object.keys(east.rules))("%s says how to turn on type information", (name) => {
    const config = { ...rulesOf({ [name]: true }), languageOptions: { parser } };
    expect(() => new Linter().verify("1;", config, "main.js")).toThrow(
      new RegExp(`east/${name} needs type information.*projectService.*east\\.configs\\.off`),
    );
  });
});

it("nothing is reported in a declaration file or under declare", () =>
  checkKata({
    "types.d.ts": "export interface Gauge {\n/** @west */ level(): number; peak(): number }",
    "main.ts": `
      declare class Dial {
        level(): number;
        /** @west */ reset(): void;
      }
      declare function level(): number;
      declare namespace Meters { interface Gauge { level(): number } }
      declare global { interface Needle { angle(): number } }
      export {};`,
  }));
