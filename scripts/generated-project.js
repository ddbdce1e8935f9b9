// A project of many classes that all share their member names, which is the worst case for an index by name.
import fs from "node:fs";
import path from "node:path";
import { CORPUS, writeJson } from "./corpus-packages.js";

function source(index, modifier) {
  const [own, other] = [`Part${index}`, `Part${Math.floor(index / 2)}`];
  return `${index > 0 ? `import { ${other} } from "./part${Math.floor(index / 2)}.js";\n\n` : ""}export class ${own} {
  ${modifier}level = ${index};
  ${modifier}readonly log: string[] = [];

  isFull(): boolean {
    return this.level > 10;
  }

  getLevel(): number {
    return this.level;
  }

  label(): string {
    return \`part \${this.level}\`;
  }

  drain(): void {
    this.log.push(this.label());
    this.level = 0;
  }

  feed(next: ${other}): this {
    if (next.isFull()) next.drain();
    const level = next.getLevel();
    this.level += level;
    return this;
  }
}

export function run${index}(): void {
  new ${own}().feed(new ${other}());
}
`;
}

/** Without a private member, every class could also stand in for every other. */
const FIELDS = { private: "private ", public: "" };

export function generate(classes, fields) {
  return project(
    `${fields}-${classes}`,
    Array.from({ length: classes }, (_, index) => source(index, FIELDS[fields])),
  );
}

/** One function in which every guard is followed by all the others. */
export function generateGuards(count) {
  const guards = Array.from({ length: count }, (_, index) => `  if (part.getLevel() === ${index}) return;\n`);
  const main = `import type { Part0 } from "./part0.js";\n\nexport function run(part: Part0): void {\n${guards.join("")}  part.drain();\n}\n`;
  return project(`guards-${count}`, [source(0, FIELDS.private), main]);
}

function project(name, sources) {
  const folder = path.join(CORPUS, "bench", name);
  fs.rmSync(folder, { recursive: true, force: true });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    noEmit: true,
  };
  writeJson(path.join(folder, "tsconfig.json"), { compilerOptions, include: ["src"] });
  writeJson(path.join(folder, "package.json"), { private: true, type: "module" });
  fs.mkdirSync(path.join(folder, "src"));
  sources.forEach((text, index) => fs.writeFileSync(path.join(folder, `src/part${index}.ts`), text));
  return folder;
}
