import { testRule } from "../support/rule-tester.js";

const stored = (member: string) => ({ messageId: "assignment", data: { object: "tank", member, type: "Tank" } });
const called = (callee: string) => ({ messageId: "functionAssignment", data: { callee } });
const TANK = 'import { tank, Tank } from "./tank.js";';

testRule(
  "no-west-assignment-of-call",
  {
    "variables, fields and patterns": {
      code: `${TANK}
        const level = «tank.level()»;
        const [low, high] = «tank.range()»;
        class Gauge { last = «tank.level()»; read(): void { this.last -= «tank.level()»; } }`,
      errors: [stored("level()"), stored("range()"), stored("level()"), stored("level()")],
    },
    "default values": {
      code: `${TANK} function f(level = «tank.level()», { low = «tank.level()» } = {}) {}`,
      errors: [stored("level()"), stored("level()")],
    },
    "once for each assignment": {
      code: `${TANK} const sum = «tank.level()» + tank.range()[0], low = «tank.range()»[0];`,
      errors: [stored("level()"), stored("range()")],
    },
    "the call, where a property comes first": {
      code: `${TANK} const sum = tank.size + «tank.level()»;`,
      errors: [stored("level()")],
    },
    "not an answer that picks the place": `${TANK} const seen: boolean[] = []; seen[tank.level()] = true;`,
    "not commands, factories, properties, functions or self": `${TANK}
      const filled = tank.fill(), valve = tank.valve(), size = tank.size, { full } = tank, most = Tank.most();
      class Vat extends Tank { test(): void { const level = this.level(); } }`,
    checkProperties: {
      options: { checkProperties: true },
      code: `${TANK} const litres = «tank.size», empty = !«tank.full»; const { «size» } = tank;`,
      errors: [stored("size"), stored("full"), stored("size")],
    },
    "checkProperties: once for a pattern": {
      options: { checkProperties: true },
      code: `${TANK} const { «size», full } = tank;`,
      errors: [stored("size")],
    },
    "checkProperties: not data, self or writes": {
      options: { checkProperties: true },
      code: `${TANK}
        const size = { size: 1 }.size, length = "a".length;
        tank.size = 1;
        class Vat extends Tank { test(): void { const size = this.size; } }`,
    },
    checkFunctions: {
      options: { checkFunctions: true },
      code: `${TANK}
        const twice = (n: number) => n * 2;
        const four = «twice»(2), most = «Tank.most»();
        class Vat extends Tank { test(): void { const level = «this.level»(); } }`,
      errors: [called("twice"), called("Tank.most"), called("this.level")],
    },
    "checkFunctions: not libraries, factories, commands or West functions": {
      options: { checkFunctions: true },
      code: `${TANK}
        import { open } from "kit";
        function spare() { return new Tank(); }
        function drain(): void {}
        /** @west arithmetic */
        function twice(n: number) { return n * 2; }
        const a = Math.max(1, 2), b = open(), c = spare(), d = drain(), e = twice(1), f = parseInt("1");`,
    },
  },
  {
    "tank.ts": `
      class Valve { turn(): void {} }
      export class Tank {
        size = 1;
        static most(): number { return 9; }
        get full(): boolean { return true; }
        level(): number { return 1; }
        range(): [number, number] { return [0, 1]; }
        fill(): this { return this; }
        valve(): Valve { return new Valve(); }
      }
      export const tank = new Tank();`,
  },
);
