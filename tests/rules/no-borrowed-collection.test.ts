import { testRule } from "../support/rule-tester.js";

const use = (messageId: string) => (member: string) => ({ messageId, data: { object: "team", member, type: "Team" } });
const iterated = use("iterated");
const mutated = use("mutated");

testRule(
  "no-borrowed-collection",
  {
    loops: {
      code: `
        for (const name of «team.names()») {}
        for (const [name] of «team.scores») {}
        for await (const name of «team.arrivals()») {}
        for (const name of await «team.fetchNames()») {}
        for (const name of «team.reserves» ?? []) {}`,
      errors: ["names()", "scores", "arrivals()", "fetchNames()", "reserves"].map(iterated),
    },
    "for…in": { code: `for (const name in «team.ages») {}`, errors: [iterated("ages")] },
    "iterating methods": {
      code: `
        «team.names()».forEach(console.log);
        «team.tags».forEach(console.log);
        «team.reserves»?.flatMap((name) => [name]);
        «team.names()».filter(Boolean).map(String);
        for (const score of «team.scores».values()) {}`,
      errors: ["names()", "tags", "reserves", "names()", "scores"].map(iterated),
    },
    "mutating methods": {
      code: `«team.names()».push("a"); «team.names()».sort(); «team.scores».delete("a"); «team.tags».clear();`,
      errors: ["names()", "names()", "scores", "tags"].map(mutated),
    },
    "writes to an array": {
      code: `«team.names()»[0] = "a"; «team.names()».length = 0;`,
      errors: ["names()", "names()"].map(mutated),
    },
    "writes to a dictionary": {
      code: `declare const name: string; «team.ages»[name] = 1; delete «team.ages»[name];`,
      errors: ["ages", "ages"].map(mutated),
    },
    "not looking one thing up": `console.log(team.names().length, team.names()[0], team.scores.get("a"));`,
    "not replacing the collection": `team.reserves = [];`,
    "not a decision, which comes first": `if (team.names().some(Boolean)) {}`,
    "not the object's own iterator, a factory's list or a West one": `
      for (const name of team) {}
      for (const name of team.roster()) {}
      class Shirt { wash(): void {} }
      class Kit { shirts() { return [new Shirt()]; } }
      new Kit().shirts().forEach((shirt) => shirt.wash());`,
    "not its own, a record's, a value's or a library's": `
      import { open } from "kit";
      class Club { names = ["a"]; merge(other: Club): void { other.names.forEach((name) => this.names.push(name)); } }
      class TeamDto { names() { return ["a"]; } }
      ({ names: ["a"] }).names.push("b");
      new TeamDto().names().forEach(console.log);
      open().children.pop();`,
    "not a string or a date": `for (const letter of team.title()) {} team.founded().setTime(0);`,
  },
  {
    "team.d.ts": `
      interface Team extends Iterable<string> {
        scores: Map<string, number>;
        tags: Set<string>;
        ages: Record<string, number>;
        reserves?: readonly string[];
        names(): string[];
        fetchNames(): Promise<string[]>;
        arrivals(): AsyncIterable<string>;
        title(): string;
        founded(): Date;
        /** @west printed by the league */
        roster(): string[];
      }
      declare const team: Team;`,
  },
);
