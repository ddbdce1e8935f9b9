// The project that each set of versions is tried on: every west fixture, a Vue component and some JSDoc.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { writeJson } from "./corpus-packages.js";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));

// The native backend takes no other extensions, so the component's folder stays with the classic one.
const configFor = (backend) => `import east from "eslint-plugin-east";
import tseslint from "typescript-eslint";
import vue from "vue-eslint-parser";

const parserOptions = { projectService: true, extraFileExtensions: [".vue"] };

export default [
  { ...east.configs.strict, files: ["src/**/*.{ts,js,vue}"] },
  { files: ["src/**/*.{ts,js}"], languageOptions: { parser: tseslint.parser, parserOptions } },
  {
    files: ["src/**/*.vue"],
    languageOptions: { parser: vue, parserOptions: { ...parserOptions, parser: tseslint.parser } },
  },
  ${backend ? nativeEntry(backend) : ""}
];
`;

const nativeEntry = (backend) => `{
  files: ["src/**/*.{ts,js}"],
  ignores: ["src/vue/**"],
  languageOptions: { parserOptions: { projectService: { EXPERIMENTAL_backend: "${backend}" }, extraFileExtensions: [] } },
}`;

export const GAUGE = `/** Shows a level. */
export class Gauge {
  private level = 0;

  /** @west The driver of {@link Gauge} polls it. */
  read(): number {
    return this.level;
  }

  // A comment before the tags.
  /** @west It is a command, so this exempts nothing. */
  reset(): this {
    this.level = 0;
    return this;
  }

  /**
   * @west
   * @returns Whether it is at the top.
   */
  isFull = (): boolean => this.level > 9;
}
`;

const LAMP = `class Switch {
  /** @returns {boolean} */
  isOn() {
    return false;
  }

  /** @returns {this} */
  flip() {
    return this;
  }
}

/** @implements {Switch} */
export class Lamp {
  /** @private */
  watts = 0;

  isOn() {
    return this.watts > 0;
  }

  /** @returns {this} */
  flip() {
    this.watts = 40 - this.watts;
    return this;
  }

  /** @returns {this is { lit: true }} */
  isLit() {
    return this.isOn();
  }
}
`;

const CONSUMER = `import { defineConfig } from "eslint/config";
import east from "eslint-plugin-east";

export default defineConfig({ plugins: { east }, extends: [east.configs.recommended] });
`;

// Outside their classes, only the template asks \`caption\` and \`holder\`. Nothing asks \`itemCount\` and \`floor\`.
export const COMPONENT = `<template>
  <p>{{ basket.caption() }} — {{ account.holder() }}</p>
</template>

<script setup lang="ts">
import { Account } from "./account.js";

class Basket {
  private readonly items: string[] = [];

  itemCount(): number {
    return this.items.length;
  }

  caption(): string {
    return \`\${this.itemCount()} items\`;
  }

  describeTo(write: (line: string) => void): this {
    write(this.caption());
    return this;
  }
}

const basket = new Basket();
const account = new Account();
if (account.isOverdrawn()) account.freeze();
</script>
`;

const ACCOUNT = `export class Account {
  private balance = 0;
  private note = "";

  holder(): string {
    return "Ada";
  }

  floor(): number {
    return -100;
  }

  isOverdrawn(): boolean {
    return this.balance < this.floor();
  }

  freeze(): this {
    this.note = \`frozen for \${this.holder()}\`;
    return this;
  }
}
`;

export function layOutProject(folder, backend) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const west of fs.readdirSync(FIXTURES).map((name) => path.join(FIXTURES, name, "west"))) {
    if (!fs.existsSync(west)) continue;
    const copy = path.join(folder, "src", path.basename(path.dirname(west)));
    fs.cpSync(west, copy, { recursive: true, filter: (file) => !file.endsWith(".test.ts") });
  }
  const compilerOptions = { strict: true, target: "es2022", lib: ["es2023"], module: "nodenext", types: [] };
  writeJson(path.join(folder, "package.json"), { private: true, type: "module" });
  writeJson(path.join(folder, "tsconfig.json"), {
    compilerOptions: { ...compilerOptions, allowJs: true, skipLibCheck: true, rootDir: ".", outDir: "dist" },
    include: ["src", "consumer.ts"],
  });
  fs.writeFileSync(path.join(folder, "eslint.config.js"), configFor(backend));
  fs.writeFileSync(path.join(folder, "consumer.ts"), CONSUMER);
  fs.writeFileSync(path.join(folder, "src/gauge.ts"), GAUGE);
  fs.writeFileSync(path.join(folder, "src/lamp.js"), LAMP);
  fs.mkdirSync(path.join(folder, "src/vue"));
  fs.writeFileSync(path.join(folder, "src/vue/basket.vue"), COMPONENT);
  fs.writeFileSync(path.join(folder, "src/vue/account.ts"), ACCOUNT);
}
