import { testRule } from "../support/rule-tester.js";

const SHARED = {
  "purse.ts": `
    export class Purse {
      coins = 0;
      private notes = 0;
      private side = "front";
      getNotes(): number { return this.notes; }
      setNotes(notes: number): void { this.notes = notes; }
      getSide(): string { return this.side; }
      show(side: string): void { this.side = side; }
      pay(notes: number): void { this.notes -= notes; }
      /** @west the importer adjusts it */
      raw = 0;
    }
    export class Item { name = ""; quality = 0; tags: string[] = [] }
    export class ItemDto { quality = 0 }
    export interface Row { quality: number }`,
};

const within = (body: string) => `
  import type { Widget } from "kit";
  import { Item, ItemDto, Purse, type Row } from "./purse.js";
  export function run(purse: Purse, other: Purse, item: Item, dto: ItemDto, row: Row, widget: Widget, given?: number) {
    ${body}
  }`;

const computed = (member: string, object = "purse", type = "Purse") => ({
  messageId: "computed",
  data: { member, object, type },
});
const guarded = (member: string, written: string) => ({
  messageId: "guarded",
  data: { member, written, object: "item", type: "Item" },
});
const reports = (body: string, ...errors: { messageId: string; data: Record<string, unknown> }[]) => ({
  code: within(body),
  errors,
});

testRule(
  "no-write-back",
  {
    "a getter's value in its setter": reports("«purse.setNotes(purse.getNotes() - 1)»;", computed("getNotes()")),
    "a compound assignment": reports("«purse.coins -= 2»;", computed("coins")),
    "an increment": reports("«item.quality++»;", computed("quality", "item", "Item")),
    "a field in its own new value": reports("«purse.coins = Math.max(0, purse.coins - 9)»;", computed("coins")),
    "by way of a variable": reports(
      "const notes = purse.getNotes(); «purse.setNotes(notes * 2)»;",
      computed("getNotes()"),
    ),
    "by way of a destructured name": reports("const { coins } = purse; «purse.coins = coins + 1»;", computed("coins")),
    "by way of a variable that is worked on": reports(
      "let coins = purse.coins; coins += 1; «purse.coins = coins»;",
      computed("coins"),
    ),
    "a guard on a destructured name": reports(
      "const { «name» } = item; if (name === '') item.quality = 1;",
      guarded("name", "quality"),
    ),
    "a setter under another name": reports("«purse.show(purse.getSide() + '!')»;", computed("getSide()")),
    "once for a run": reports(
      "«purse.coins += 1»; purse.setNotes(purse.getNotes() + 1); if (given) purse.coins *= 2;",
      computed("coins"),
    ),
    "again after other work": reports(
      "«purse.coins += 1»; console.log(); «purse.coins += 1»;",
      computed("coins"),
      computed("coins"),
    ),
    "once for each instance": reports(
      "«purse.coins += 1»; «other.coins -= 1»;",
      computed("coins"),
      computed("coins", "other"),
    ),
    "a guard before a write": reports(
      "if («item.name» === '') throw new Error(); item.quality = 1;",
      guarded("name", "quality"),
    ),
    "a guard around a mutation": reports(
      "if (!«item.tags».includes('a')) item.tags.push('a');",
      guarded("tags", "tags"),
    ),
    "once for a tree of tests": reports(
      "if («item.name» !== 'a') { if (item.quality > 0) item.quality -= 1; } else { item.quality += 1; }\nif (item.quality > 50) item.quality = 50;",
      guarded("name", "quality"),
    ),
    "a guard that throws on the same value": reports(
      "if («item.name» === 'sold') throw new Error(); item.name = 'sold';",
      guarded("name", "name"),
    ),
    "a guard on the field that is written after other work": reports(
      "if («item.name» === '') return; purse.pay(1); item.name = 'sold';",
      guarded("name", "name"),
    ),
    "a guard that protects other work": within("if (item.name === '') return; purse.pay(1); item.quality = 1;"),
    "a setter whose result is its own argument": `
      class Users { setToken(user: { token: string }) { return { ...user, token: "new" }; } }
      export function run(users: Users, user = { token: "" }) { let it = user; it = users.setToken(it); return it; }`,
    "a plain write": within("purse.coins = 0; item.quality = 1;"),
    "another instance's state": within("other.setNotes(purse.getNotes() + 1);"),
    "other state": within("purse.coins = purse.getNotes() + 1;"),
    "a real command": within("purse.pay(purse.getNotes() / 2);"),
    "putting back what was there": within(
      "const old = purse.coins; console.log(); purse.coins = old; item.quality = given ?? item.quality;",
    ),
    "a test that guards no change": within("if (item.quality > 1) console.log(item.name);"),
    "a test that only skips the same value": within("if (item.name !== dto.toString()) item.name = dto.toString();"),
    "a change that comes later": within("if (item.quality > 1) console.log(() => (item.quality = 0));"),
    "a test of an object, which is a decision": within("if (purse.coins > 1) purse.coins = 0;"),
    "a tagged member": within("purse.raw += 1;"),
    "records, DTOs and libraries": within("row.quality += 1; dto.quality++; widget.visible = !widget.visible;"),
    "the class itself": `
      export class Tally {
        count = 0;
        static raise(tally: Tally) { tally.count += 1; }
        take(other: Tally): void { other.count -= 1; this.count += 1; }
      }`,
  },
  SHARED,
);
