import fc from "fast-check";
import type { Files } from "../support/workspace.js";

// Every program is made of units: a class, perhaps a subclass, an interface and a twin, and some uses of them.
// In the pieces below `#` stands for the unit's number, and `SIZE` for how its query is read.

const QUERIES = [
  { declared: "size = 2;", read: "size" },
  { declared: "public readonly size: number = 2;", read: "size" },
  { declared: "constructor(public size = 2) {}", read: "size" },
  { declared: "get size() { return this.items.length; }", read: "size" },
  { declared: "size(): number { return this.items.length; }", read: "size()" },
  { declared: "size = () => this.items.length;", read: "size()" },
  { declared: "size(): number;\n  size(n: number): number;\n  size(n = 1) { return n; }", read: "size()" },
];

const COMMANDS = [
  "show(): void { console.log(this.SIZE); }",
  "show() {\n    if (this.SIZE === 0) return;\n    console.log(this.items);\n  }",
  "show(): void {\n    return console.log(this.SIZE);\n  }",
  "show(): void {\n    switch (this.SIZE) {\n      case 2:\n        return;\n      default:\n        console.log(1);\n    }\n  }",
  "show(): void {\n    try {\n      if (this.SIZE > 9) throw new Error();\n    } finally {\n      console.log(2);\n    }\n  }",
  "show(): void {\n    this.items.forEach((each) => { if (each) return; console.log(this.SIZE); });\n  }",
];

const LEAKS = [
  "add(n: number) { return this.items.push(n); }",
  "add(n: number) {\n    if (n > 1) return this.items.unshift(n);\n    return this.items.push(n);\n  }",
  "add(n: number) {\n    return (this.items[0] = n);\n  }",
  "add = (n: number) => this.items.push(n);",
  "add(n: number): number { return this.items.push(n); }",
];

const SUBCLASSES = [
  "",
  "private extra = 1;",
  "override show(): void { super.show(); console.log(3); }",
  "override tidy(): Cart# { return super.tidy(); }",
  "log(): void { console.log(this.SIZE); }",
  "log(other: Cart# = this): void { console.log(other.SIZE); }",
  "log(): void { return this.show(); }",
  "log() { return this.add(4); }",
];

const ROLES = ["show(): void", "add(n: number): number", "add(n: number): void", "items: number[]", "tidy(): Role#"];

/** Expressions that give `VALUE` back as a `TYPE`. */
const CARRIERS = [
  "((value: TYPE) => value)(VALUE)",
  "((): TYPE => VALUE)()",
  "((all: readonly TYPE[]) => all[0]!)([VALUE].slice())",
  'new Map<string, TYPE>([["key", VALUE]]).get("key")!',
  "((box: { value: TYPE }) => box.value)(Object.freeze({ value: VALUE }))",
  "(<T extends TYPE>(value: T): TYPE => value)(VALUE)",
  "[VALUE].map((value: TYPE) => value)[0]!",
  "[...(function* (): Generator<TYPE> { yield VALUE; })()][0]!",
  "((...all: TYPE[]) => all[0]!)(...[VALUE])",
  "(VALUE as TYPE)",
];

const HARMLESS_USES = [
  "it.show();",
  "it.add(1);",
  "it.tidy().show();",
  "[1, 2].forEach((n) => it.add(n));",
  "if (Date.now()) it.add(2); else it.show();",
  "void it?.show();",
];

const TELLING_USES = [
  "console.log(it.add(3));",
  "console.log(typeof it.show());",
  "console.log([1].map(() => typeof it.add(1)), [1].map(() => it.show()));",
  "const later = (): void => it.show(); later();",
  "console.log(it.SIZE);",
  "const { items } = it; console.log(items);",
  "console.log({ ...it }.items);",
  'console.log(it["items"]);',
  'const key: keyof typeof it = "items"; console.log(it[key]);',
  'const part: Pick<Cart#, "items"> = it; console.log(part.items);',
  "let other = it.tidy(); other = new Cart#(); other.show();",
];

/** Types that are made of the class or meet it, without any code asking it anything. */
const DERIVING_USES = [
  'interface Row { id: 1; items: number[] } const row: Omit<Row, "id"> = it;',
  "interface Settings { items: number[]; other: 1 } const settings: Partial<Settings> = it;",
  "const schema = { items: [1] }; type Infer<T> = { [K in keyof T]: T[K] }; const parsed: Infer<typeof schema> = it;",
  "const reactive = <T,>(value: T) => value as { [K in keyof T]: T[K] }; const copy: Cart# = reactive(it);",
  "const deep = <T,>(value: { it: T }) => value.it as Readonly<T>; const copy: Cart# = deep({ it });",
  "const fake: Omit<Cart#, Exclude<keyof Cart#, `sh${string}`>> = { show() {} };",
  "const part: Partial<Cart#> = { show() {} };",
  "class Left extends Cart# { side = 1; log() { console.log(this.side); } } class Right extends Cart# { side = 2; log() { console.log(this.side); } } new Map([[1, new Left()], [2, new Right()]]).forEach((each) => each.log());",
  "console.log(typeof (it as unknown as { show(): unknown }).show());",
  '((target: any, name: string) => console.log(typeof target[name]()))(it, ["sh", "ow"].join(""));',
  "const merged = Object.assign(it, { items: [1] }); merged.tidy();",
  "const hooks: Partial<{ show(): unknown; hide(): unknown }> = it; console.log(typeof hooks.show?.());",
];

const DOCUMENTED = [
  "/** @param {{ items: number[] }} a */\nexport function take#(a) {}",
  "/** @param {{ show(): unknown }} a */\nexport function take#(a) { console.log(typeof a.show()); }",
  "/**\n * @typedef {object} Listed\n * @property {number[]} items\n */\n/** @param {Listed} a */\nexport function take#(a) {}".replaceAll(
    "Listed",
    "Listed#",
  ),
];

const use = fc.record({
  code: fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...HARMLESS_USES) },
    { weight: 2, arbitrary: fc.constantFrom(...TELLING_USES) },
    { weight: 2, arbitrary: fc.constantFrom(...DERIVING_USES) },
  ),
  on: fc.constantFrom("Cart#", "Big#"),
  file: fc.constantFrom("main", "uses"),
});

const rarely = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

const unit = fc.record({
  query: fc.constantFrom(...QUERIES),
  command: fc.constantFrom(...COMMANDS),
  leak: fc.constantFrom(...LEAKS),
  file: fc.constantFrom("carts", "other-carts"),
  subclass: fc.record({ member: fc.constantFrom(...SUBCLASSES), file: fc.constantFrom("big", "uses", undefined) }),
  role: rarely(
    fc.record({
      member: fc.constantFrom(...ROLES),
      carrier: fc.constantFrom(...CARRIERS),
      isImplemented: fc.boolean(),
    }),
  ),
  twin: rarely(
    fc.record({
      value: fc.constantFrom("new Twin#()", "Object.freeze(new Cart#())"),
      carrier: fc.constantFrom(...CARRIERS),
    }),
  ),
  documented: rarely(fc.constantFrom(...DOCUMENTED)),
  isNominal: fc.boolean(),
  uses: fc.array(use, { minLength: 1, maxLength: 4 }),
});

type Unit = typeof unit extends fc.Arbitrary<infer T> ? T : never;

/** Each file may import from those before it. */
const FILES = ["carts", "other-carts", "big", "uses", "main", "documented"];

function piecesOf({
  query,
  command,
  leak,
  file,
  subclass,
  role,
  twin,
  uses,
  documented,
  isNominal,
}: Unit): [file: string, code: string][] {
  // Only a class without private members can have a stand-in.
  const hasStandIn = twin || uses.some(({ code }) => code.includes("const copy"));
  const body = (name: string) =>
    `{\n  ${isNominal && !hasStandIn ? "private id = 1;" : ""}\n  items: number[] = [];\n  ${query.declared}\n  ${command}\n  ${leak}\n  tidy(): ${name} { return this; }\n}`;
  const carried = (carrier: string, value: string, type: string) =>
    carrier.replaceAll("VALUE", value).replaceAll("TYPE", type);
  const pieces: [string, string][] = [
    [file, `export class Cart# ${role?.isImplemented ? "implements Role# " : ""}${body("Cart#")}`],
    [subclass.file ?? file, `export class Big# extends Cart# {\n  ${subclass.member}\n}`],
    ...uses.map((each): [string, string] => [
      each.file,
      `{\n  const it = new ${each.on}();\n  ${each.code}\n  console.log(it);\n}`,
    ]),
  ];
  if (subclass.member.startsWith("log")) pieces.push(["main", "new Big#().log();"]);
  if (documented) pieces.push(["documented", documented], ["documented", "take#(new Cart#());"]);
  if (role) {
    const message = role.member.replace(/: [^:]*$/, "").replace("n: number", "5");
    pieces.push([file, `export interface Role# { ${role.member} }`]);
    pieces.push(["main", `console.log(${carried(role.carrier, "new Cart#()", "Role#")}.${message});`]);
  }
  if (twin) {
    pieces.push(["big", `export class Twin# ${body("Twin#")}`]);
    pieces.push(["main", `${carried(twin.carrier, twin.value, "Cart#")}.show();`]);
  }
  return pieces;
}

function filesOf(units: Unit[]): Files {
  const pieces = units.flatMap((each, index) =>
    piecesOf(each).map(([file, code]) => ({
      file,
      code: code.replaceAll("#", String(index)).replaceAll("SIZE", each.query.read),
    })),
  );
  const files: Files = {};
  let imports = "";
  for (const name of FILES) {
    const code = pieces.flatMap((piece) => (piece.file === name ? `${piece.code}\n` : [])).join("");
    if (code === "") continue;
    if (name === "documented") files[`${name}.js`] = imports.replace(/, Role\d+/g, "") + code;
    else files[`${name}.ts`] = imports + code;
    const exported = [...code.matchAll(/^export \w+ (\w+)/gm)].map((match) => match[1]);
    imports += `import { ${exported.join(", ")} } from "./${name}.js";\nimport "./${name}.js";\n`;
  }
  return { "main.ts": imports, ...files };
}

/** Small programs that compile, and whose `main.ts` prints what they do. */
export const programs = fc.array(unit, { minLength: 1, maxLength: 3 }).map(filesOf);

/** A hundred files that can see the program, and have generics, namesakes and calls of their own. */
export const APPLICATION: Files = Object.fromEntries(
  Array.from({ length: 100 }, (_, n) => [
    `app/part${n}.ts`,
    `import "../main.js";
    export const pick${n} = <T, K extends keyof T>(from: T, key: K) => from[key];
    export class Part${n} { private rows = new Map<string, number>(); tidy${n}(): void { this.rows.clear(); } }
    console.log(pick${n}({ size${n}: 1 }, "size${n}"), [new Part${n}()].map(String).join());`,
  ]),
);
