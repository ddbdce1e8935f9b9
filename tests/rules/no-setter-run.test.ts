import { describe, it } from "vitest";
import { checker, rulesOf } from "../support/marks.js";

const SHARED = {
  "loan.ts": `
    export interface Lendable { state: string; reader: string; print(): void }
    export class Loan implements Lendable {
      state = "new";
      reader = "";
      days = 0;
      readonly terms = new Terms();
      setState(state: string): void { this.state = state; }
      setReader(reader: string): void { this.reader = reader; }
      setDays(days: number): void { this.days = Math.max(1, days); }
      getTerms(): Terms { return this.terms; }
      print(): void {}
      static create(): Loan { return new Loan(); }
    }
    export class Terms { fee = 0; limit = 0 }
    export class LoanDto { state = ""; reader = "" }
    export class LoanOptions { state = ""; reader = "" }
    export class LoanBuilder { state = ""; reader = ""; build(): Loan { return new Loan(); } }
    export interface Row { state: string; reader: string }`,
};

const within = (body: string) => `
  import { type Lendable, Loan, LoanBuilder, LoanDto, LoanOptions, type Row, Terms } from "./loan.js";
  export function run(loan: Loan, other: Loan, row: Row, name: string) {
    ${body}
  }`;

const check = checker(rulesOf({ "no-setter-run": true }), SHARED);

describe("reports the first write of", () => {
  it.each([
    ["setters", '«setterRun|loan.setState("out")»; loan.setReader(name);'],
    ["assignments", '«setterRun|loan.state = "out"»; loan.days += 7;'],
    [
      "a run with two other statements in it",
      '«setterRun|loan.state = "out"»; other.print(); other.print(); loan.reader = name;',
    ],
    ["each instance", '«setterRun|loan.state = "a"»; «setterRun|other.state = "b"»; loan.days = 1; other.days = 2;'],
    ["a class that has only fields", "(terms: Terms) => { «setterRun|terms.fee = 1»; terms.limit = 2; };"],
    ["an interface that a class implements", '(it: Lendable) => { «setterRun|it.state = "out"»; it.reader = name; };'],
    [
      "a new instance that setters drive",
      'const made = new Loan(); «setterRun|made.setState("out")»; made.setReader(name);',
    ],
    [
      "a variable that only later holds a new instance",
      '«setterRun|loan.state = "a"»; loan.days = 1; let it = other; «setterRun|it.state = "a"»; it.days = 1; it = new Loan();',
    ],
  ])("%s", (_, body) => check(within(body)));
});

describe("leaves alone", () => {
  it.each([
    ["one member, however it is spelled", 'loan.state = "a"; loan.setState("b");'],
    [
      "writes that stand far apart",
      'loan.state = "a"; other.print(); other.print(); other.print(); loan.reader = name;',
    ],
    ["writes under different tests", 'if (name) loan.state = "a"; if (row.reader) { loan.reader = name; }'],
    ["writes to two instances in one variable", 'loan.state = "a"; loan = other; loan.reader = name;'],
    ["a setter that does more than store", 'loan.setState("a"); loan.setDays(3);'],
    ["an instance made by new", 'const made = new Loan(); made.state = "a"; made.setReader(name);'],
    ["an instance made by a factory", 'const made = Loan.create(); made.state = "a"; made.reader = name;'],
    ["a part of a new instance", "const made = new Loan(); made.terms.fee = 1; made.terms.limit = 2;"],
    [
      "a part that a new instance returns",
      "const made = new Loan(); const terms = made.getTerms(); terms.fee = 1; terms.limit = 2;",
    ],
    ["setters that copy one record", "const made = new Loan(); made.setState(row.state); made.setReader(row.reader);"],
    ["a record", 'row.state = "a"; row.reader = name;'],
    ["a DTO", '(it: LoanDto) => { it.state = "a"; it.reader = name; };'],
    ["options", '(it: LoanOptions) => { it.state = "a"; it.reader = name; };'],
    ["a builder", '(it: LoanBuilder) => { it.state = "a"; it.reader = name; };'],
    ["a library's class", '(it: Error) => { it.name = "a"; it.message = name; };'],
    ["a subclass", 'class Long extends Loan { copyTo(it: Long) { it.state = "a"; it.reader = name; } }'],
  ])("%s", (_, body) => check(within(body)));
});

it("leaves a run to no-write-back where that reports it", () => {
  const both = checker(rulesOf({ "no-setter-run": true, "no-write-back": true }), SHARED);
  both(within('loan.state = "out"; «computed|loan.days += 7»;'));
});
