import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";
import { checker, rulesOf } from "../support/marks.js";
import { workspace } from "../support/workspace.js";

const DOOR = "export class Door { locked = false; isOpen(): boolean { return true; } shut(): void {} }";
const asks = checker(rulesOf({ "no-getter-decisions": true }), { "door.ts": DOOR });
const declares = checker(rulesOf({ "public-methods-return-this": true }));

describe("self", () => {
  it("is this, super, a const alias and another instance", () =>
    asks(`
      import { Door } from "./door.js";
      class Hatch extends Door {
        twin?: Hatch;
        test(other: Hatch, all: Hatch[], frozen: Readonly<Hatch>): void {
          const that = this;
          if (this.isOpen()) {}
          if (super.isOpen()) {}
          if (that.isOpen()) {}
          if (other.isOpen()) {}
          if (frozen.isOpen()) {}
          if (this.twin?.isOpen()) {}
          all.filter((each) => each.isOpen());
          [1].forEach(function () { if (that.locked) {} });
        }
        static test(one: Hatch): void { if (one.isOpen()) {} }
      }`));

  it("includes an instance of a subclass, and of a generic class under other arguments", () =>
    asks(`
      class Box<T> {
        content?: T;
        isFull(): boolean { return true; }
        test(crate: Crate, other: Box<string>): void { if (crate.isFull() || other.isFull()) {} }
      }
      class Crate extends Box<number> {}`));

  it("includes this in a function with a this parameter, a mixin and an object literal", () =>
    asks(`
      import { Door } from "./door.js";
      function test(this: Door) { if (this.isOpen()) {} }
      const mixin = (Base: typeof Door) => class extends Base { test(): void { if (this.isOpen()) {} } };
      const literal = { isOpen: () => true, test() { if (this.isOpen()) {} } };`));

  it("is not a collaborator held in a field", () =>
    asks(`
      import { Door } from "./door.js";
      class Room {
        #back = new Door();
        constructor(private front: Door) {}
        air(): void {
          if («decision|this.front.isOpen()») {}
          if («decision|this.#back.isOpen()») {}
        }
      }`));
});

describe("library", () => {
  it("is what TypeScript's libs and installed packages declare", () =>
    asks(`
      import { open, type Guard } from "kit";
      declare const guard: Guard, names: Map<string, Date>;
      if (open().isShown() || open().visible || guard.allows("/")) {}
      if (names.has("a") && names.get("a")!.getTime() > 0 && /a/.test("a")) {}`));

  it("includes a member that a project class inherits, but not those it adds", () =>
    asks(`
      import { Widget } from "kit";
      class Menu extends Widget { isEmpty(): boolean { return true; } }
      class Names extends Set<string> { tidy(): void {} }
      declare const menu: Menu, names: Names;
      if (menu.isShown() || menu.visible || names.has("a") || names.size) {}
      if («decision|menu.isEmpty()») {}`));

  it("stays a library where the project augments it", () =>
    asks(`
      import { open } from "kit";
      declare module "kit" { interface Widget { isPinned(): boolean } }
      declare global { interface Array<T> { isEmpty(): boolean } }
      if (open().isPinned() || [1].isEmpty()) {}`));

  it("includes a package whose typings the project keeps", () =>
    asks({
      "editor.d.ts": `declare module "editor" {
        export interface Context { isActive(): boolean; close(): void }
        export namespace window { class Panel { isShown(): boolean; hide(): void } }
      }`,
      "main.ts": `
        import { type Context, window } from "editor";
        declare const context: Context;
        if (context.isActive() || new window.Panel().isShown()) {}`,
    }));

  it("is not a workspace package linked into node_modules", () => {
    const folder = workspace({
      "outside/doors/package.json": '{ "name": "doors", "type": "module", "types": "index.d.ts" }',
      "outside/doors/index.d.ts": "export declare class Door { isOpen(): boolean }",
      "main.ts": 'import { Door } from "doors";\nif (new Door().isOpen()) {}',
    });
    fs.mkdirSync(path.join(folder, "node_modules"));
    fs.symlinkSync(path.join(folder, "outside/doors"), path.join(folder, "node_modules/doors"), "junction");
    const messages = lint(folder, rulesOf({ "no-getter-decisions": true }));
    expect(messages.map(({ underlined }) => underlined)).toEqual(["new Door().isOpen()"]);
  });
});

describe("value", () => {
  it("is tagged, or has a value's name", () =>
    declares(`
      /** @valueObject */ class Span { days(): number { return 1; } }
      /** @valueObject */ interface Range { width(): number }
      /** @valueObject */ type Angle = { degrees(): number };
      /** @valueObject */ const Mass = class { grams(): number { return 1; } };
      class Result { ok(): boolean { return true; } }
      interface Either { isLeft(): boolean }
      type Option = { isSome(): boolean };
      class Maybe { isJust(): boolean { return true; } }
      abstract class ValueObject { abstract key(): string }
      class UserDto { name(): string { return ""; } }
      class UserDTO { name(): string { return ""; } }
      class SearchResult { «query|count»(): number { return 1; } }
      class DtoMapper { «query|count»(): number { return 1; } }`));

  it("extends a value, at any depth", () =>
    declares(`
      /** @valueObject */ class Span { days(): number { return 1; } }
      class Week extends Span { number(): number { return 1; } }
      class WorkWeek extends Week { hours(): number { return 40; } }
      interface Result<T> { unwrap(): T }
      interface Parsed extends Result<string> { rest(): string }`));

  it("is a union under a value's name", () =>
    asks(`
      class Good { isGood(): boolean { return true; } }
      class Bad { isGood(): boolean { return false; } }
      type Result = Good | Bad;
      declare const result: Result, perhaps: Result | undefined, later: Promise<Result>;
      if (result.isGood()) {}
      if (perhaps?.isGood()) {}
      if ((await later).isGood()) {}`));

  it("is still a value once that union is narrowed, and where its members are declared", () =>
    checker(rulesOf({ "no-getter-decisions": true, "public-methods-return-this": true }))(`
      class Good<T> { constructor(readonly value: T) {} isGood(): this is Good<T> { return true; } }
      class Bad { reason = ""; isGood(): this is Good<never> { return false; } }
      type Result<T> = Good<T> | Bad;
      declare const result: Result<number>;
      if (result.isGood() && result.value > 0) {}`));

  it("has readonly fields, changes nothing, and compares or copies itself", () =>
    declares(`
      class Compared {
        constructor(private readonly n: number) {}
        equals(other: Compared): boolean { return this.n === other.n; }
        size(): number { return this.n; }
      }
      class Copied {
        static count = 0;
        readonly #n: number;
        constructor(n: number) { this.#n = n; }
        twice() { return new Copied(this.#n * 2); }
        size(): number { return this.#n; }
      }
      class Made {
        private constructor(private readonly n: number) {}
        static of(n: number): Made { return new Made(n); }
        twice(): Made { return Made.of(this.n * 2); }
        size(): number { return this.n; }
      }`));

  it("is not a class that falls short of any of those", () =>
    declares(`
      class OnlyImmutable { constructor(private readonly n: number) {} «query|size»(): number { return this.n; } }
      class NoFields { equals(): boolean { return true; } «query|size»(): number { return 0; } }
      class Writable { private n = 0; equals(): boolean { return true; } «query|size»(): number { return this.n; } }
      class Changing {
        private readonly items: number[] = [];
        equals(): boolean { return true; }
        add(): void { this.items.push(1); }
        «query|size»(): number { return this.items.length; }
      }
      class Base { protected n = 0; }
      class Heir extends Base { readonly m = 0; equals(): boolean { return true; } «query|size»(): number { return 0; } }
      class StaticMaker {
        private readonly n = 0;
        static create(): StaticMaker { return new StaticMaker(); }
        «query|size»(): number { return this.n; }
      }`));
});

describe("object", () => {
  it("is a class with a public method or accessor, even an inherited one", () =>
    asks(`
      class Told { on = true; flip(): void {} }
      class Accessed { on = true; get level(): number { return 1; } }
      class Arrow { on = true; flip = () => {}; }
      class Heir extends Told { bright = true; }
      if («decision|new Told().on») {}
      if («decision|new Accessed().on») {}
      if («decision|new Arrow().on») {}
      if («decision|new Heir().bright») {}`));

  it("is an interface or alias with a method signature, or only of functions", () =>
    asks(`
      interface Signed { on: boolean; flip(): void }
      interface Heir extends Signed { bright: boolean }
      type Aliased = { on: boolean; flip(): void };
      interface Functions { isOn: () => boolean; flip: () => void }
      declare const signed: Signed, heir: Heir, aliased: Aliased, functions: Functions;
      if («decision|signed.on») {}
      if («decision|heir.bright») {}
      if («decision|aliased.on») {}
      if («decision|functions.isOn()») {}`));

  it("is never an error, props, options, a config, or data with callbacks", () =>
    asks(`
      class Failure extends RangeError { isFatal(): boolean { return true; } }
      class Timeout extends Failure { isLong(): boolean { return true; } }
      interface RowProps { isOn(): boolean }
      type SortOptions = { isOn(): boolean };
      class AppConfig { isOn(): boolean { return true; } }
      interface Dialog { shown: boolean; onClose(): void; onOpen(): void }
      interface Modem { shown: boolean; online(): void }
      declare const row: RowProps, sort: SortOptions, dialog: Dialog, modem: Modem;
      if (new Failure().isFatal() || new Timeout().isLong()) {}
      if (row.isOn() || sort.isOn() || new AppConfig().isOn() || dialog.shown) {}
      if («decision|modem.shown») {}`));
});

describe("data", () => {
  it("is the rest", () =>
    asks({
      "flags.ts": "export function isOn(): boolean { return true; }",
      "main.ts": `
        import * as flags from "./flags.js";
        enum Mode { On = 1 }
        class Fields { on = true; }
        class Printable { on = true; toString(): string { return ""; } }
        class Secretive { on = true; private flip(): void {} _flop(): void {} static make(): void {} }
        class Statics { static on = true; static isOn(): boolean { return true; } flip(): void {} }
        namespace Space { export function isOn(): boolean { return true; } }
        interface Mixed { on: boolean; format: () => string }
        const literal = { on: true, isOn() { return true; } };
        declare const mixed: Mixed, record: Record<string, boolean>;
        if (flags.isOn() || Space.isOn() || Mode.On > 0 || record.on || mixed.on || mixed.format()) {}
        if (new Fields().on || new Printable().on || new Secretive().on) {}
        if (Statics.on || Statics.isOn() || literal.on || literal.isOn()) {}`,
    }));
});

describe("looking through", () => {
  it("sees past syntax", () =>
    asks(`
      import { Door } from "./door.js";
      declare const door: Door, maybe: Door | undefined, later: Promise<Door>, thing: unknown;
      if («decision|(await later).isOpen()») {}
      if («decision|maybe?.isOpen()») {}
      if («decision|maybe!.isOpen()») {}
      if («decision|door.isOpen?.()») {}
      if («decision|(thing as Door).isOpen()») {}
      if («decision|(<Door>thing).isOpen()») {}
      if («decision|(door satisfies Door).isOpen()») {}
      if («decision|(door.isOpen)()») {}
      if («decision|door["isOpen"]()») {}
      if («decision|door[\`locked\`]») {}`));

  it("sees past types", () =>
    asks(`
      import { Door } from "./door.js";
      type Portal = Door;
      declare const frozen: Readonly<Door>, picked: Pick<Door, "isOpen">, both: Readonly<Pick<Door, "isOpen">>;
      declare const portal: Portal, omitted: Omit<Door, "shut">;
      if («decision|frozen.isOpen()») {}
      if («decision|picked.isOpen()») {}
      if («decision|both.isOpen()») {}
      if («decision|portal.isOpen()») {}
      if («decision|omitted.isOpen()») {}
      function test<T extends Door, U extends T, V extends Door | null>(u: U, v: V, r: Readonly<T>) {
        if («decision|u.isOpen()») {}
        if (v && «decision|v.isOpen()») {}
        if («decision|r.isOpen()») {}
      }`));

  it("needs every member of a union to be an object, and any of an intersection", () =>
    asks(`
      import type { Widget } from "kit";
      import { Door } from "./door.js";
      class Gate { locked = true; swing(): void {} }
      declare const objects: Door | Gate | null, mixed: Door | { locked: boolean };
      declare const branded: Door & { brand: "front" }, hybrid: Door & Widget;
      if («decision|objects?.locked») {}
      if (mixed.locked) {}
      if («decision|branded.isOpen()») {}
      if («decision|hybrid.isOpen()») {}
      if (hybrid.isShown()) {}`));
});

it("non-public is a modifier, a hash, an underscore or a tag", () =>
  declares(`
    class Safe {
      public «query|a»(): number { return 1; }
      private b(): number { return 1; }
      protected c(): number { return 1; }
      #d(): number { return 1; }
      _e(): number { return 1; }
      /** @private */ f(): number { return 1; }
      /** @protected */ get g(): number { return 1; }
      /** @private */ h = () => 1;
    }
    interface Vault {
      _peek(): number;
      /** @private */ count(): number;
      lock(): void;
    }`));
