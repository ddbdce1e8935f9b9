// The projects that `npm run recipes` makes, and the code that it plants in each. `// planted` marks the ask-then-tell.
const ASK = "if (cart.isFull()) cart.clear(); // planted";

/** Only the class asks `lineCount()`, and its commands return nothing, so there is something to fix as well as to move. */
const cart = ({ head = "", field = "private lines: string[] = [];" } = {}) => `${head}export class Cart {
  ${field}

  lineCount(): number {
    return this.lines.length;
  }

  isFull(): boolean {
    return this.lineCount() > 9;
  }

  add(line: string): void {
    this.lines.push(line);
  }

  clear(): void {
    this.lines = [];
  }
}
`;

const reactComponent = (from) => `import { useState } from "react";
import { Cart } from "${from}";

export default function Shop() {
  const [cart] = useState(() => new Cart());
  function buy() {
    ${ASK}
    cart.add("tea");
  }
  return <button onClick={buy} disabled={cart.isFull()}>Buy</button>;
}
`;

const vite = (folder, template) =>
  `npx --yes create-vite ${folder} --template ${template} --no-interactive --no-immediate`;

/**
 * `generate` makes the folder `project`, and `prepare` runs in it. `earned` lists the reports that the generator's own
 * code deserves. `paths` are for ESLint, where the recipe names some.
 */
export const PROJECTS = {
  vite: {
    generate: vite("project", "react-ts"),
    sections: ["Vite", "Beside Oxlint or Rslint"],
    paths: "src",
    typeCheck: "npx tsc -b",
    plant: { "src/cart.ts": cart(), "src/Shop.tsx": reactComponent("./cart.ts") },
  },
  vue: {
    generate: "npx --yes create-vue --ts --router --pinia --vitest --playwright --eslint project",
    sections: ["Vue"],
    typeCheck: "npm run type-check",
    plant: {
      "src/cart.ts": cart(),
      "src/components/TeaShop.vue": `<script setup lang="ts">
import { reactive } from "vue";
import { Cart } from "@/cart";

const cart = reactive(new Cart());
function buy() {
  ${ASK}
  cart.add("tea");
}
</script>

<template>
  <button :disabled="cart.isFull()" @click="buy">Buy</button>
</template>
`,
    },
  },
  sveltekit: {
    generate: "npx --yes sv create project --template demo --types ts --add eslint --no-install",
    prepare: ["npm install", "npx svelte-kit sync"],
    sections: ["SvelteKit"],
    typeCheck: "npm run check",
    // The demo's server decides on its `Game`'s fields and writes into its arrays, and `enter()` both changes and answers.
    earned: [
      "src/routes/sverdle/+page.server.ts no-borrowed-collection",
      "src/routes/sverdle/+page.server.ts no-getter-decisions",
      "src/routes/sverdle/game.ts allow-self-query",
      "src/routes/sverdle/game.ts public-methods-return-this",
    ],
    plant: {
      "src/lib/cart.svelte.ts": cart({ field: "lines = $state<string[]>([]);" }),
      "src/routes/shop/+page.svelte": `<script lang="ts">
  import { Cart } from "$lib/cart.svelte";

  const cart = new Cart();
  function buy() {
    ${ASK}
    cart.add("tea");
  }
</script>

{#each cart.lines as line, index (index)}<p>{line}</p>{/each}
<button disabled={cart.isFull()} onclick={buy}>Buy</button>
`,
    },
  },
  angular: {
    generate: "npx --yes @angular/cli new project --defaults --skip-git --skip-install",
    prepare: ["npm install", "npx ng add angular-eslint --skip-confirmation"],
    sections: ["Angular"],
    // Unlike tsc, ngc checks the templates.
    typeCheck: "npx ngc -p tsconfig.app.json --noEmit",
    plant: {
      "src/app/cart.ts": `import { computed, Injectable, signal } from "@angular/core";

@Injectable({ providedIn: "root" })
export class Cart {
  readonly lines = signal<string[]>([]);
  readonly isFull = computed(() => this.lineCount() > 9);

  lineCount(): number {
    return this.lines().length;
  }

  add(line: string): void {
    this.lines.update((lines) => [...lines, line]);
  }

  clear(): void {
    this.lines.set([]);
  }
}
`,
      "src/app/shop.ts": `import { Component, inject } from "@angular/core";
import { Cart } from "./cart";

@Component({ selector: "app-shop", template: \`<button (click)="buy()">{{ cart.lines().length }}</button>\` })
export class Shop {
  protected readonly cart = inject(Cart);

  buy(): void {
    ${ASK.replaceAll("cart.", "this.cart.")}
    this.cart.add("tea");
  }
}
`,
    },
  },
  nest: {
    generate:
      "npx --yes @nestjs/cli new project --package-manager npm --skip-git --skip-install --no-interactive --no-observe --skip-skills",
    sections: ["NestJS", "Beside Oxlint or Rslint"],
    paths: "src",
    typeCheck: "npx tsc --noEmit -p tsconfig.build.json",
    plant: {
      "src/cart.ts": cart({ head: 'import { Injectable } from "@nestjs/common";\n\n@Injectable()\n' }),
      "src/shop.controller.ts": `import { Controller, Post } from "@nestjs/common";
import { Cart } from "./cart.js";

@Controller("shop")
export class ShopController {
  constructor(private readonly cart: Cart) {}

  @Post()
  buy(): void {
    ${ASK.replaceAll("cart.", "this.cart.")}
    this.cart.add("tea");
  }
}
`,
    },
  },
  next: {
    generate: "npx --yes create-next-app project --ts --eslint --app --use-npm --skip-install --disable-git --yes",
    prepare: ["npm install", "npx next typegen"],
    sections: ["Next"],
    typeCheck: "npx tsc --noEmit",
    plant: { "lib/cart.ts": cart(), "app/(shop)/[id]/page.tsx": `"use client";\n\n${reactComponent("@/lib/cart")}` },
  },
  pnpm: {
    generate: `${vite("project/apps/web", "react-ts")} && ${vite("project/packages/shop", "vanilla-ts")}`,
    files: {
      "package.json": '{ "private": true }\n',
      "pnpm-workspace.yaml": 'packages: ["apps/*", "packages/*"]\n',
    },
    prepare: [
      "npm pkg set exports=./src/cart.ts --prefix packages/shop",
      "pnpm add --filter web --workspace shop",
      "pnpm install",
    ],
    sections: ["Beside Oxlint or Rslint", "pnpm workspace"],
    typeCheck: "pnpm --recursive exec tsc -b",
    plant: { "packages/shop/src/cart.ts": cart(), "apps/web/src/Shop.tsx": reactComponent("shop") },
  },
  javascript: {
    generate: vite("project", "vanilla"),
    sections: ["Beside Oxlint or Rslint", "Plain JavaScript"],
    paths: "src",
    typeCheck: "npx tsc -p jsconfig.json",
    plant: {
      "src/cart.js": cart({ head: "// @ts-check\n", field: "/** @type {string[]} */\n  lines = [];" })
        .replace("add(line: string)", "/** @param {string} line */\n  add(line)")
        .replace(/\): \w+ \{/g, ") {"),
      "src/shop.js": `// @ts-check
import { Cart } from "./cart.js";

const cart = new Cart();

export function buy() {
  ${ASK}
  cart.add("tea");
}
`,
    },
  },
};
