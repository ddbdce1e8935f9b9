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
  const folder = path.join(CORPUS, "bench", `${fields}-${classes}`);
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
  for (let index = 0; index < classes; index += 1)
    fs.writeFileSync(path.join(folder, `src/part${index}.ts`), source(index, FIELDS[fields]));
  return folder;
}
