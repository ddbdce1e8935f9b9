import { testRule } from "../support/rule-tester.js";

const selfOnly = (member: string, modifier = "private") => ({
  messageId: "selfOnly",
  data: { type: "Oven", member, modifier },
});
const TESTS_ONLY = { messageId: "testsOnly", data: { type: "Oven", member: "isHot()" } };

const OVEN = "export class Oven { isHot() { return true; } bake(): void { if (this.isHot()) {} } }";
const REPORTED = { code: OVEN.replace("isHot", "«isHot»"), errors: [selfOnly("isHot()")] };
const IMPORT = 'import { Oven } from "./main.js";';
const usedBy = (code: string) => ({ code: OVEN, files: { "user.ts": `${IMPORT} ${code}` } });
const inPackage = (manifest: object) => ({ "package.json": JSON.stringify({ type: "module", ...manifest }) });

testRule("allow-self-query", {
  "a method": REPORTED,
  "an accessor, a field and a parameter property": {
    code: `
      class Oven {
        «heat» = 0;
        constructor(readonly «limit»: number) {}
        get «spare»() { return this.limit - this.heat; }
        set spare(spare) { this.heat = this.limit - spare; }
        bake(): void { console.log(this.spare); }
      }`,
    errors: [selfOnly("heat"), selfOnly("limit"), selfOnly("spare")],
  },
  "a query asked of another instance": {
    code: "class Oven { «heat»() { return 1; } match(other: Oven): void { console.log(other.heat()); } }",
    errors: [selfOnly("heat()")],
  },
  "protected, when a subclass uses it": {
    code: "export class Oven { «isHot»() { return true; } }",
    files: { "kiln.ts": `${IMPORT} class Kiln extends Oven { fire(): void { if (this.isHot()) {} } }` },
    errors: [selfOnly("isHot()", "protected")],
  },
  "protected, when a subclass overrides it": {
    code: `${REPORTED.code} class Kiln extends Oven { isHot() { return false; } }`,
    errors: [selfOnly("isHot()", "protected")],
  },
  "protected, at the base class that dictates it": {
    code: `
      abstract class Oven { abstract «heat»(): number }
      class Kiln extends Oven { heat() { return 1; } fire(): void { console.log(this.heat()); } }`,
    errors: [selfOnly("heat()", "protected")],
  },
  "a namesake on another type does not count": { ...usedBy("({ isHot: () => true }).isHot();"), ...REPORTED },
  "not commands, factories, protocols, West or unused queries": `
    class Oven {
      warm(): void {}
      spare() { return new Oven(); }
      toString() { return ""; }
      /** @west polled */ heat() { return 1; }
      unused() { return 1; }
      bake(): void { this.warm(); console.log(this.spare(), this.toString(), this.heat()); }
    }`,
  "not values or data": `
    class Result { isOk() { return true; } log(): void { console.log(this.isOk()); } }
    class Point { x = 0; y = this.x; }`,
  "not when another file calls it": usedBy("new Oven().isHot();"),
  "not when it is called on a subclass that overrides it": usedBy(
    "class Kiln extends Oven { isHot() { return false; } } new Kiln().isHot();",
  ),
  "not when it is destructured": usedBy("const { isHot } = new Oven();"),
  "not when it is destructured in an assignment": usedBy("let isHot; ({ isHot } = new Oven());"),
  "not when it is reached by a key": usedBy('const key = "isHot"; new Oven()[key]();'),
  "not when it is picked": usedBy('type Probe = Pick<Oven, "isHot">;'),
  "not when its type is indexed": usedBy('type Probe = Oven["isHot"];'),
  "not when it is reached through keyof": usedBy("export const read = (key: keyof Oven) => new Oven()[key];"),
  "not when the class is handed to a type that needs it": usedBy(
    "const probes: { isHot(): boolean }[] = [new Oven()];",
  ),
  "not when it is asked of a union": usedBy("declare const thing: Oven | { isHot(): boolean }; thing.isHot();"),
  "not when a field is written from outside": `
    class Oven { heat = 0; bake(): void { console.log(this.heat); } }
    new Oven().heat = 1;`,
  "not when a field is spread": `
    class Oven { heat = 0; bake(): void { console.log(this.heat); } }
    console.log({ ...new Oven() }.heat);`,
  "not when an interface or a base class asks for it": `
    interface Hot { isHot(): boolean }
    class Stove { heat() { return 0; } }
    new Stove().heat();
    class Oven extends Stove implements Hot {
      isHot() { return true; }
      heat() { return 1; }
      bake(): void { console.log(this.isHot(), this.heat()); }
    }`,
  "not when the class or the member is decorated": `
    import { managed } from "kit";
    @managed class Oven { heat = 0; bake(): void { console.log(this.heat); } }
    class Kiln { @managed heat = 0; bake(): void { console.log(this.heat); } }`,
  "not when a template mentions it": { code: OVEN, files: { "oven.html": "<p>{{ oven.isHot() }}</p>" } },
  "not when a script outside the program mentions it": { code: OVEN, files: { "outside/probe.js": "oven.isHot();" } },
  "though prose and build output mention it": { ...REPORTED, files: { "notes.md": "isHot", "dist/app.js": "isHot" } },
  "not an exported class of a library": { code: OVEN, files: inPackage({ exports: "./main.js" }) },
  "not a class whose instance a library exports": {
    code: `${OVEN.replace("export ", "")} export const oven = new Oven();`,
    files: inPackage({ exports: "./main.js" }),
  },
  "a class that a library keeps to itself": {
    ...REPORTED,
    code: REPORTED.code.replace("export ", ""),
    files: inPackage({ exports: "./main.js" }),
  },
  "a library that says its world is closed": {
    ...REPORTED,
    files: inPackage({ exports: "./main.js" }),
    settings: { closedWorld: true },
  },
  "not an application that says its world is open": { code: OVEN, settings: { closedWorld: false } },
  ...Object.fromEntries(
    ["oven.test.ts", "oven.spec.ts", "test/oven.ts", "tests/oven.ts", "__tests__/oven.ts"].map((file) => [
      `only ${file} uses it from outside`,
      {
        code: REPORTED.code,
        files: { [file]: `import { Oven } from "${file.includes("/") ? ".." : "."}/main.js"; new Oven().isHot();` },
        errors: [TESTS_ONLY],
      },
    ]),
  ),
  "only tests use it at all": {
    code: "export class Oven { «isHot»() { return true; } }",
    files: { "oven.test.ts": `${IMPORT} new Oven().isHot();` },
    errors: [TESTS_ONLY],
  },
  "not when tests and the product use it": {
    code: OVEN,
    files: { "oven.test.ts": `${IMPORT} new Oven().isHot();`, "contest.ts": `${IMPORT} new Oven().isHot();` },
  },
  "not a test double that tests ask": {
    filename: "tests/spy.ts",
    code: "export class Spy { calls = 0; send(): void { this.calls += 1; } }",
    files: { "tests/mail.test.ts": 'import { Spy } from "./spy.js"; console.log(new Spy().calls);' },
  },
});
