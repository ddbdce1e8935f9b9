import { testRule } from "../support/rule-tester.js";

const errors = [{ messageId: "anemic", data: { type: "Point" } }];
const BAG = "private x = 0; private y = 0; getX() { return this.x; } setX(x: number) { this.x = x; }";

testRule("no-anemic-class", {
  "get and set methods": { code: `class «Point» { ${BAG} }`, errors },
  accessors: {
    code: "class «Point» { #x = 0; #y = 0; get x() { return this.#x; } set x(x) { this.#x = x; } }",
    errors,
  },
  "parameter properties and a chaining setter": {
    code: `
      class «Point» {
        constructor(private x: number, private y: number) {}
        setY(y: number): this { this.y = y; return this; }
      }`,
    errors,
  },
  "arrow fields": {
    code: "class «Point» { x = 0; y = 0; getX = () => this.x; setX = (x: number) => { this.x = x; }; }",
    errors,
  },
  "protocols, statics and hidden methods are no behaviour": {
    code: `class «Point» { ${BAG} toJSON() { return [this.x]; } static origin() { return new Point(); } private tidy() {} }`,
    errors,
  },
  "a class expression": { code: `const «Point» = class { ${BAG} };`, errors },
  "not one field": "class Cell { static made = 0; private x = 0; setX(x: number) { this.x = x; } }",
  "not one field and an arrow": "class Cell { private x = 0; setX = (x: number) => { this.x = x; }; }",
  "not without a setter": "class Point { private x = 0; private y = 0; getX() { return this.x; } }",
  "not with only a hidden setter":
    "class Point { x = 0; y = 0; getX() { return this.x; } private setX(x: number) { this.x = x; } }",
  "not with a command": `class Point { ${BAG} reset(): void { this.x = 0; } }`,
  "not with a getter that computes": `class Point { ${BAG} getSum() { return this.x + this.y; } }`,
  "not with a setter that guards": `class Point { ${BAG} setY(y: number) { this.y = Math.max(0, y); } }`,
  "not with a setter that adds": `class Point { ${BAG} move(y: number) { this.y += y; } }`,
  "not with an abstract method": `abstract class Point { ${BAG} abstract draw(): void }`,
  "not with inherited behaviour": `class Shape { draw(): void {} } class Point extends Shape { ${BAG} }`,
  "not with a library's behaviour": `import { Widget } from "kit"; class Point extends Widget { ${BAG} }`,
  "not a test double that records what it is told": `
    interface Mailer { send(text: string): void; close(code: number): void }
    class MailerSpy implements Mailer {
      sent = "";
      code = 0;
      send(text: string): void { this.sent = text; }
      close(code: number): void { this.code = code; }
    }`,
  "not a decorated class": `import { managed } from "kit"; @managed class Point { ${BAG} }`,
  "not a value": `/** @valueObject */ class Point { ${BAG} } class PointDto { ${BAG} }`,
  "not a West class": `/** @west a form binds to it */ class Point { ${BAG} }`,
  "not options or an error": `class PointOptions { ${BAG} } class Miss extends Error { ${BAG} }`,
});
