import { testRule } from "../support/rule-tester.js";

const asked = (member: string, object = "door", type = "Door") => ({ object, member, type });
const decision = (...words: Parameters<typeof asked>) => ({ messageId: "decision", data: asked(...words) });
const told = (member: string, command: string, object?: string) => ({
  messageId: "askThenTell",
  data: { ...asked(member, object), command },
});
const written = (member: string, command: string) => ({
  messageId: "askThenWrite",
  data: { ...asked(member), command },
});
const ASK_THEN_TELL = { report: "ask-then-tell" };
const SHAPES = `
  class Circle { readonly kind = "circle"; big = true; roll(): void {} }
  class Square { readonly kind = "square"; big = false; stack(): void {} }
  declare const shape: Circle | Square;`;

testRule(
  "no-getter-decisions",
  {
    "data and callbacks that are written apart": `
    interface Loading { load?: () => object }
    function route(options: Loading & { path?: string }) { if (options.path) console.log(1); }`,
    "ask then tell: not listening to the object's stream": {
      options: { report: "ask-then-tell" },
      code: `
      class Feed { ok = true; changes = { subscribe(_: () => void) {} }; stop() {} }
      function watch(feed: Feed) { if (feed.ok) feed.changes.subscribe(() => {}); }`,
    },
    "a method, an accessor and a field": {
      code: `if («door.isOpen()») {} if («door.width» > 1) {} if («door.label») {}`,
      errors: [decision("isOpen()"), decision("width"), decision("label")],
    },
    "once for a test with several answers": {
      code: `if («door.isOpen()» && door.width > other.width) {}`,
      errors: [decision("isOpen()")],
    },
    "once for a chain of guards": {
      code: `«door.isOpen()» && other.isOpen() && console.log();`,
      errors: [decision("isOpen()")],
    },
    "each test of a ladder": {
      code: `if («door.isOpen()») {} else if («other.isOpen()») {}`,
      errors: [decision("isOpen()"), decision("isOpen()", "other")],
    },
    "the cases of switch (true)": {
      code: `switch (true) { case «door.isOpen()»: break; }`,
      errors: [decision("isOpen()")],
    },
    "through a const": {
      code: `function f() { const open = door.isOpen(); if («open») {} }`,
      errors: [decision("isOpen()")],
    },
    "through a const that was computed, awaited or destructured": {
      code: `
        async function f() {
          const wide = door.width > 1, locked = await door.isLocked(), { label: name } = door;
          if («wide») {}
          if (!«locked») {}
          if («name» === "") {}
        }`,
      errors: [decision("width"), decision("isLocked()"), decision("label")],
    },
    "not through a let that is reassigned, a parameter or another function's const": `
      const outer = door.isOpen();
      function f(given = door.isOpen()) { let open = door.isOpen(); open = !open; if (open || given || outer) {} }`,
    "not a const that is only checked for being there": `
      function f() {
        const next = door.next(), code = door.code();
        if (!next) return;
        if (next !== undefined && code != null) {}
        if (typeof code === "undefined") {}
      }`,
    "a const whose truth says more than that it is there": {
      code: `function f() { const width = door.width; if («width») {} }`,
      errors: [decision("width")],
    },
    "a call that is checked for being there": { code: `if («door.next()») {}`, errors: [decision("next()")] },
    "not commands or the presence of an optional method": `if (door.shut()) {} if (door.creak) door.creak();`,
    "a long question, by its name": {
      code: `
        if (door
          .«isOpen»()) {}`,
      errors: [decision("isOpen()")],
    },
    "the answer that is followed by a command": {
      code: `if (other.isOpen() && «door.isOpen()») door.shut();`,
      errors: [told("isOpen()", "shut()")],
    },
    "ask then tell: in either branch, a loop or a case": {
      options: ASK_THEN_TELL,
      code: `
        if («door.isOpen()») {} else { [1].forEach(() => door.shut()); }
        while («door.isOpen()») door.shut();
        «door.isOpen()» ? door.shut() : 0;
        «door.isOpen()» && door.shut();
        switch («door.label») { case "": door.shut(); }`,
      errors: [...Array(4).fill(told("isOpen()", "shut()")), told("label", "shut()")],
    },
    "ask then tell: writes": {
      options: ASK_THEN_TELL,
      code: `if («door.isOpen()») door.label = ""; if («door.label») door.label += "!";`,
      errors: [written("isOpen()", "label"), written("label", "label")],
    },
    "ask then tell: after a guard that leaves": {
      options: ASK_THEN_TELL,
      code: `
        function f() { if («door.isOpen()») return; console.log(); door.shut(); }
        function g() { const open = door.isOpen(); if («open») { throw new Error(); } door.shut(); }
        for (const each of [door]) { if («each.isOpen()») continue; each.shut(); }`,
      errors: [told("isOpen()", "shut()"), told("isOpen()", "shut()"), told("isOpen()", "shut()", "each")],
    },
    "ask then tell: the same object by a path": {
      options: ASK_THEN_TELL,
      code: `
        class Room {
          constructor(private front: Door, private back: Door) {}
          air(): void {
            if («this.front.isOpen()») this.front!.shut();
            if (this.front.isOpen()) this.back.shut();
          }
        }`,
      errors: [told("isOpen()", "shut()", "this.front")],
    },
    "ask then tell: a command that also answers": {
      options: ASK_THEN_TELL,
      code: `
        class Queue { private jobs = [1]; isEmpty() { return !this.jobs.length; } take() { return this.jobs.pop(); } }
        const queue = new Queue();
        if (!«queue.isEmpty()») queue.take();`,
      errors: [{ messageId: "askThenTell", data: { ...asked("isEmpty()", "queue", "Queue"), command: "take()" } }],
    },
    "ask then tell: not another object, another question, or a command that follows regardless": {
      options: ASK_THEN_TELL,
      code: `
        function f() { if (door.isOpen()) other.shut(); }
        function g() { if (door.isOpen()) console.log(door.width); }
        function h() { if (door.isOpen()) console.log(); door.shut(); }
        function i() { door.shut(); if (door.isOpen()) return; }
        function j() { if (door.isOpen()) { const door = other; door.shut(); } }
        function k(all: Door[]) { if (all[0]!.isOpen()) all[1]!.shut(); }
        function l(pick: () => Door) { if (pick().isOpen()) pick().shut(); }`,
    },
    "ask then tell: not a variable that holds another object by then": {
      options: ASK_THEN_TELL,
      code: `function f(current: Door) { if (current.isOpen()) { current = other; current.shut(); } }`,
    },
    "type guards and discriminants may narrow": `${SHAPES}
      if (door.isSliding()) door.slide();
      if (shape.kind === "circle") shape.roll();
      switch (shape.kind) { case "square": shape.stack(); }`,
    "the last test of a ladder of discriminants": `${SHAPES}
      if (shape.kind === "circle") shape.roll();
      else if (shape.kind === "square") shape.stack();`,
    "a field of a union that does not narrow it": {
      code: `${SHAPES} if («shape.big») {}`,
      errors: [decision("big", "shape", "Circle | Square")],
    },
    "a question beside a type guard": {
      code: `if (other.isSliding() && «door.isOpen()») {}`,
      errors: [decision("isOpen()")],
    },
    "allowTypeGuards off": {
      options: { allowTypeGuards: false },
      code: `${SHAPES} if («door.isSliding()») {} if («shape.kind» === "circle") {}`,
      errors: [decision("isSliding()"), decision("kind", "shape", "Circle | Square")],
    },
  },
  {
    "door.d.ts": `
      interface Door {
        label: string;
        get width(): number;
        isOpen(): boolean;
        isLocked(): Promise<boolean>;
        isSliding(): this is { slide(): void };
        next(): Door | undefined;
        code(): string | undefined;
        shut(): this;
        creak?(): void;
      }
      declare const door: Door, other: Door;`,
  },
);
