import { describe, expect, it } from "vitest";
import { lintWithPackages, reportsIn } from "./check.js";

const CART = `export class Cart {
  private lines: string[] = [];
  isFull(): boolean { return this.lines.length > 9; }
  getLines(): string[] { return this.lines; }
  clear(): void { this.lines = []; }
}
`;

describe("a class is seen through", () => {
  it("Vue's reactive and ref, in a module and in a component", () => {
    const script = `
      import { computed, reactive, readonly, ref, shallowRef } from "vue";
      import { Cart } from "./cart.js";
      const cart = reactive(new Cart());
      if (cart.isFull()) cart.clear();
      const held = ref(new Cart());
      if (held.value.isFull()) held.value.clear();
      const shallow = shallowRef(new Cart());
      if (shallow.value.isFull()) shallow.value.clear();
      const state = reactive({ cart: new Cart(), count: 0 });
      if (state.cart.isFull()) state.cart.clear();
      const frozen = readonly(new Cart());
      if (frozen.isFull()) frozen.clear();
      const count = ref(0);
      const isMany = computed(() => count.value > 9);
      if (isMany.value || state.count > 9) count.value = state.count = 0;
    `;
    const component = `<template><p>{{ count }}</p></template>\n<script setup lang="ts">${script}</script>\n`;
    const reports = lintWithPackages({ "cart.ts": CART, "main.ts": script, "main.vue": component });
    const receivers = ["cart", "held.value", "shallow.value", "state.cart", "frozen"];
    const expected = receivers.map((receiver) => `askThenTell ${receiver}.isFull()`);
    expect(reportsIn("main.ts", reports)).toEqual(expected);
    expect(reportsIn("main.vue", reports)).toEqual(expected);
  });

  it("Immer's Draft and a DeepReadonly of one's own", () => {
    const main = `
      import { type Draft, produce } from "immer";
      import { Cart } from "./cart.js";
      type DeepReadonly<T> = T extends Function ? T : { readonly [K in keyof T]: DeepReadonly<T[K]> };
      export function tidy(draft: Draft<Cart>, frozen: DeepReadonly<{ cart: Cart }>) {
        if (draft.isFull()) draft.clear();
        if (frozen.cart.isFull()) frozen.cart.clear();
      }
      produce({ cart: new Cart(), count: 0 }, (state) => {
        if (state.cart.isFull()) state.cart.clear();
        if (state.count > 9) state.count = 0;
      });
    `;
    expect(reportsIn("main.ts", lintWithPackages({ "cart.ts": CART, "main.ts": main }))).toEqual([
      "askThenTell draft.isFull()",
      "askThenTell frozen.cart.isFull()",
      "askThenTell state.cart.isFull()",
    ]);
  });
});

it("is quiet on a Vue component without a script, which gets no types", () => {
  expect(lintWithPackages({ "icon.vue": "<template><svg /></template>" })).toEqual([]);
});

it("takes the reading of an Angular signal for a query, and reports no signal's declaration", () => {
  const auth = `
    import { computed, Injectable, linkedSignal, signal } from "@angular/core";
    @Injectable({ providedIn: "root" })
    export class Auth {
      private readonly name = signal("");
      readonly loggedIn = signal(false);
      readonly isAdmin = computed(() => this.name() === "root");
      readonly user = this.name.asReadonly();
      readonly draft = linkedSignal(() => this.name());
      logout(): void { if (this.loggedIn()) this.loggedIn.set(false); }
    }
  `;
  const menu = `
    import { Component, inject, input, model, output, signal } from "@angular/core";
    import { Auth } from "./auth.js";
    @Component({ selector: "app-menu", template: "<p>{{ title() }}</p>" })
    export class Menu {
      readonly title = input.required<string>();
      readonly isOpen = model(false);
      readonly closed = output();
      private readonly auth = inject(Auth);
      leave(): void {
        if (this.auth.loggedIn()) this.auth.logout();
        if (this.auth.isAdmin()) this.auth.logout();
        if (this.auth.user() === "") this.auth.logout();
        if (this.auth.draft() === "") this.auth.logout();
        if (this.isOpen()) this.closed.emit();
        const local = signal(false);
        if (local()) local.set(false);
      }
    }
  `;
  const reports = lintWithPackages({ "auth.ts": auth, "menu.ts": menu });
  expect(reportsIn("auth.ts", reports)).toEqual([]);
  expect(reportsIn("menu.ts", reports)).toEqual(
    ["loggedIn", "isAdmin", "user", "draft"].map((name) => `askThenTell this.auth.${name}()`),
  );
});

describe("Svelte's markup is judged as JSX is", () => {
  const FILES = {
    "cart.ts": CART,
    "list.svelte": `<script lang="ts">
        import { Cart } from "./cart.js";
        const cart = $state(new Cart());
      </script>
      {#each cart.getLines() as line}<p>{line}</p>{/each}
      {#if cart.isFull()}<p>Full</p>{/if}
      <p title={cart.getLines().join()}>{cart.isFull() ? "a" : "b"}</p>
      <button onclick={() => { if (cart.isFull()) cart.clear(); }}>Tidy</button>
    `,
    "list.tsx": `import { Cart } from "./cart.js";
      const cart = new Cart();
      export const List = () => <>
        {cart.getLines().map((line) => <p>{line}</p>)}
        {cart.isFull() && <p>Full</p>}
        <p title={cart.getLines().join()}>{cart.isFull() ? "a" : "b"}</p>
        <button onClick={() => { if (cart.isFull()) cart.clear(); }}>Tidy</button>
      </>;
    `,
  };

  it("under recommended, where only the handler is reported", () => {
    const reports = lintWithPackages(FILES);
    expect(reportsIn("list.svelte", reports)).toEqual(["askThenTell cart.isFull()"]);
    expect(reportsIn("list.tsx", reports)).toEqual(["askThenTell cart.isFull()"]);
  });

  it("under strict, where {#each} is a loop and no decision", () => {
    const reports = lintWithPackages(FILES, "strict");
    expect(reportsIn("list.svelte", reports)[0]).toBe("iterated cart.getLines()");
    expect(reportsIn("list.svelte", reports)).toEqual(reportsIn("list.tsx", reports));
  });
});

it("does not make a Playwright page object's locators private on save", () => {
  const login = `
    import type { Locator, Page } from "playwright-core";
    export class LoginPage {
      readonly page: Page;
      readonly submit: Locator;
      constructor(page: Page) {
        this.page = page;
        this.submit = page.getByRole("button");
      }
      private async open(): Promise<void> { await this.page.goto("/login"); }
      async logIn(): Promise<void> { await this.open(); await this.submit.click(); }
    }
  `;
  const spec = `
    import type { Page } from "playwright-core";
    import { LoginPage } from "./login.js";
    export async function run(page: Page) { await new LoginPage(page).logIn(); }
  `;
  const reports = lintWithPackages({ "login.ts": login, "login.spec.ts": spec });
  expect(reports.filter(({ underlined, isFixed }) => underlined === "submit" && isFixed)).toEqual([]);
});
