// A program to fix under `strict`. `Cart` asks itself `subtotal()`, and so does another file: a later fix pass that
// saw cart.ts alone would make it private and break the build.
const CART = `import type { Price } from "./price.js";

export class Cart {
  private readonly prices: Price[] = [];

  add(price: Price) {
    return this.prices.push(price);
  }

  subtotal(): number {
    return this.prices.reduce((sum, price) => sum + price.cents, 0);
  }

  tax(): number {
    return this.subtotal() / 5;
  }

  printOn(print: (line: string) => void): void {
    print(\`total \${this.subtotal() + this.tax()}\`);
  }
}
`;

const TILL = `import type { Cart } from "./cart.js";

export class Till {
  private sales = 0;

  ticket(): string {
    return \`#\${this.sales}\`;
  }

  ringUp(cart: Cart): void {
    this.sales += 1;
    console.log(this.ticket(), cart.subtotal());
    cart.printOn(console.log);
  }
}
`;

export const SHOP = {
  "price.ts": "export interface Price {\n  readonly cents: number;\n}\n",
  "cart.ts": CART,
  "till.ts": TILL,
  "main.ts": `import { Cart } from "./cart.js";
import { Till } from "./till.js";

const cart = new Cart();
cart.add({ cents: 300 });
cart.add({ cents: 200 });
new Till().ringUp(cart);
`,
};

export const FIXED_SHOP = {
  ...SHOP,
  "cart.ts": CART.replace("return this.prices.push(price);", "this.prices.push(price);\n    return this;")
    .replace("tax(): number", "private tax(): number")
    .replace("void): void {", "void): this {")
    .replace("this.tax()}`);", "$&\n    return this;"),
  "till.ts": TILL.replace("ticket(): string", "private ticket(): string")
    .replace("Cart): void {", "Cart): this {")
    .replace("cart.printOn(console.log);", "$&\n    return this;"),
};
