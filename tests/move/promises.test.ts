import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { moveByCommand } from "../support/editing.js";
import { promisesIn } from "../support/promises.js";
import { workspace } from "../support/workspace.js";

const CART = `export class Cart {
  private readonly items: string[] = [];
  private readonly hooks: (() => void)[] = [];
  private total = 0;
  isEmpty(): boolean { return this.items.length === 0; }
  isFull(): boolean { return this.items.length >= 2; }
  getItems(): string[] { return this.items; }
  getTotal(): number { return this.total; }
  setTotal(total: number): void { this.total = total; }
  add(item: string): void { this.items.push(item); }
  note(text: unknown): void { console.log("note", text); }
  clear(): void { this.items.length = 0; }
  listen(hook: () => void): void { this.hooks.push(hook); }
  fire(): void { for (const hook of this.hooks) hook(); }
  show(): void { console.log(this.items, this.total); }
}
`;

describe.each(promisesIn(import.meta.dirname))("%s", (promise, programs) => {
  it.each(programs)("%s", async (_, files, options) => {
    const needsCart = !("cart.js" in files) && Object.values(files).some((text) => text.includes("./cart.js"));
    const folder = workspace({ ...(needsCart && { "cart.ts": CART }), ...files }, options);
    const printed = await printedBy(folder);

    // With a name given, no move is left out only for want of one.
    const name = promise.includes("name changes") ? undefined : "moved";
    expect(await moveByCommand(folder, { all: true, name }), "there must be something to move").not.toEqual([]);

    expect(errorsIn(folder)).toEqual([]);
    expect(await printedBy(folder)).toEqual(printed);
  });
});
