// The project that each set of versions is tried on: every west fixture, and a Vue component.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { writeJson } from "./corpus-packages.js";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));

const CONFIG = `import east from "eslint-plugin-east";
import tseslint from "typescript-eslint";
import vue from "vue-eslint-parser";

const parserOptions = { projectService: true, extraFileExtensions: [".vue"] };

export default [
  { ...east.configs.strict, files: ["src/**/*.{ts,vue}"] },
  { files: ["src/**/*.ts"], languageOptions: { parser: tseslint.parser, parserOptions } },
  {
    files: ["src/**/*.vue"],
    languageOptions: { parser: vue, parserOptions: { ...parserOptions, parser: tseslint.parser } },
  },
];
`;

const CONSUMER = `import { defineConfig } from "eslint/config";
import east from "eslint-plugin-east";

export default defineConfig({ plugins: { east }, extends: [east.configs.recommended] });
`;

// Outside their classes, only the template asks \`caption\` and \`holder\`. Nothing asks \`count\` and \`floor\`.
export const COMPONENT = `<template>
  <p>{{ basket.caption() }} — {{ account.holder() }}</p>
</template>

<script setup lang="ts">
import { Account } from "./account.js";

class Basket {
  private readonly items: string[] = [];

  count(): number {
    return this.items.length;
  }

  caption(): string {
    return \`\${this.count()} items\`;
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

export const ACCOUNT = `export class Account {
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

export function layOutProject(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const west of fs.readdirSync(FIXTURES).map((name) => path.join(FIXTURES, name, "west"))) {
    if (!fs.existsSync(west)) continue;
    const copy = path.join(folder, "src", path.basename(path.dirname(west)));
    fs.cpSync(west, copy, { recursive: true, filter: (file) => !file.endsWith(".test.ts") });
  }
  const compilerOptions = { strict: true, target: "es2022", lib: ["es2023"], module: "nodenext", types: [] };
  writeJson(path.join(folder, "package.json"), { private: true, type: "module" });
  writeJson(path.join(folder, "tsconfig.json"), {
    compilerOptions: { ...compilerOptions, skipLibCheck: true, rootDir: ".", outDir: "dist" },
    include: ["src", "consumer.ts"],
  });
  fs.writeFileSync(path.join(folder, "eslint.config.js"), CONFIG);
  fs.writeFileSync(path.join(folder, "consumer.ts"), CONSUMER);
  fs.mkdirSync(path.join(folder, "src/vue"));
  fs.writeFileSync(path.join(folder, "src/vue/basket.vue"), COMPONENT);
  fs.writeFileSync(path.join(folder, "src/vue/account.ts"), ACCOUNT);
}
