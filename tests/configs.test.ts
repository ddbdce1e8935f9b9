import { ESLint, Linter } from "eslint";
import { describe, expect, it } from "vitest";
import east from "../src/index.js";
import { config, lint } from "./support/lint.js";
import { workspace } from "./support/workspace.js";

type Preset = keyof typeof east.configs;

const DEFAULTS: Record<string, object | undefined> = {
  "allow-self-query": { checkTests: true },
  "break-rules-sparingly": { max: 3, returns: "void-or-this" },
  "factories-exempt": undefined,
  "no-anemic-class": undefined,
  "no-borrowed-collection": { report: "all" },
  "no-discarded-result": undefined,
  "no-getter-decisions": { report: "all", allowTypeGuards: true },
  "no-relayed-query": undefined,
  "no-train-wreck": undefined,
  "no-type-switch": undefined,
  "no-west-assignment-of-call": { checkProperties: false, checkFunctions: false },
  "public-methods-return-this": { returns: "void-or-this", report: "all", checkFunctions: false },
};
const ALL = Object.keys(DEFAULTS);

function errors(names: string[], changes: Record<string, object> = {}) {
  const entry = (name: string) => (DEFAULTS[name] ? [2, { ...DEFAULTS[name], ...changes[name] }] : [2]);
  return Object.fromEntries(names.map((name) => [`east/${name}`, entry(name)]));
}

/** The rules as ESLint resolves them, defaults and all. */
async function resolved(...overrideConfig: Linter.Config[]) {
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
  return (await eslint.calculateConfigForFile("main.js")).rules as Record<string, unknown[]>;
}

describe("presets", () => {
  it("essential", async () => {
    const changes = {
      "allow-self-query": { checkTests: false },
      "no-borrowed-collection": { report: "mutation" },
      "no-getter-decisions": { report: "ask-then-tell" },
    };
    const plain = ["no-write-back", "no-setter-run", "no-discarded-result", "break-rules-sparingly"];
    expect(await resolved(east.configs.essential)).toEqual(errors([...plain, ...Object.keys(changes)], changes));
  });

  it("essential followed by recommended has all of both", async () => {
    expect(await resolved(east.configs.essential, east.configs.recommended)).toEqual({
      ...(await resolved(east.configs.recommended)),
      ...errors(["no-write-back", "no-setter-run"]),
    });
  });

  it("gradual", async () => {
    const changes = {
      "no-getter-decisions": { report: "ask-then-tell" },
      "public-methods-return-this": { report: "commands" },
    };
    const plain = ["factories-exempt", "allow-self-query", "no-discarded-result", "break-rules-sparingly"];
    expect(await resolved(east.configs.gradual)).toEqual(errors([...plain, ...Object.keys(changes)], changes));
  });

  it("recommended", async () => {
    expect(await resolved(east.configs.recommended)).toEqual(errors(ALL.filter((name) => name !== "no-relayed-query")));
  });

  it("strict", async () => {
    expect(await resolved(east.configs.strict)).toEqual(
      errors(ALL, {
        "public-methods-return-this": { returns: "this" },
        "break-rules-sparingly": { returns: "this" },
        "no-west-assignment-of-call": { checkProperties: true },
        "no-getter-decisions": { allowTypeGuards: false },
      }),
    );
  });

  it("kata", async () => {
    expect(await resolved(east.configs.kata)).toEqual(
      errors(ALL, {
        "public-methods-return-this": { returns: "void", checkFunctions: true },
        "break-rules-sparingly": { returns: "void" },
        "no-west-assignment-of-call": { checkProperties: true, checkFunctions: true },
        "no-getter-decisions": { allowTypeGuards: false },
      }),
    );
  });

  it("off lets a file without type information through", () => {
    expect(east.configs.off.rules).toEqual(
      Object.fromEntries([...ALL, "no-setter-run", "no-write-back"].map((name) => [`east/${name}`, "off"])),
    );
    expect(new Linter().verify("1;", [east.configs.kata, east.configs.off], "main.js")).toEqual([]);
  });

  // ESLint keeps the earlier options when a later config gives only a severity.
  it("recommended for one folder replaces the options of gradual for all", async () => {
    expect(await resolved(east.configs.gradual, east.configs.recommended)).toEqual(
      await resolved(east.configs.recommended),
    );
  });

  it("a later entry's list of what is tolerated replaces an earlier one's", async () => {
    const tolerated = async (...overrideConfig: Linter.Config[]) =>
      (await new ESLint({ overrideConfigFile: true, overrideConfig }).calculateConfigForFile("main.js")).settings.east;
    const { gradual, recommended, strict } = east.configs;
    expect(await tolerated(strict, gradual, { settings: { east: { closedWorld: true } } })).toEqual({
      closedWorld: true,
      tolerate: ["promises", "immutables", "containers", "views"],
    });
    expect(await tolerated(recommended, strict)).toEqual({ tolerate: [] });
    expect(await tolerated(recommended, { settings: { east: { tolerate: ["views"] } } })).toEqual({
      tolerate: ["views"],
    });
  });

  it.each(Object.keys(east.configs) as Preset[])("%s sets no parser or files, and holds the plugin itself", (name) => {
    const preset = east.configs[name];
    expect(Object.keys(preset).sort()).toEqual(["name", "plugins", "rules", "settings"]);
    expect(preset.name).toBe(`east/${name}`);
    expect(preset.plugins!.east).toBe(east);
  });

  it("give their own verdicts on one file", () => {
    const folder = workspace({
      "main.ts": `
        class Lamp { isOn() { return true; } on(): void {} off(): this { return this; } }
        const lamp = new Lamp();
        if (lamp.isOn()) lamp.off();
        console.log(lamp.isOn());`,
    });
    const verdicts = Object.keys(east.configs).map((name) => [
      name,
      lint(folder, config(name)).map(({ messageId }) => messageId),
    ]);
    expect(Object.fromEntries(verdicts)).toEqual({
      essential: ["askThenTell"],
      gradual: ["askThenTell"],
      recommended: ["query", "askThenTell"],
      strict: ["query", "returnsVoid", "askThenTell", "relayed"],
      kata: ["query", "returnsReceiver", "askThenTell", "relayed"],
      off: [],
    });
  });
});

describe("a wrong option stops the run", () => {
  it.each(ALL.filter((name) => DEFAULTS[name]))("%s names an unknown key", async (name) => {
    await expect(resolved(config(name, { colour: "red" }))).rejects.toThrow(/Unexpected property "colour"/);
  });

  it.each(ALL.filter((name) => !DEFAULTS[name]))("%s takes none", async (name) => {
    await expect(resolved(config(name, {}))).rejects.toThrow(`Key "east/${name}"`);
  });

  it.each([
    ["public-methods-return-this", { returns: "self" }, '"self"'],
    ["no-getter-decisions", { report: "commands" }, '"commands"'],
    ["no-west-assignment-of-call", { checkFunctions: "yes" }, "should be boolean"],
    ["break-rules-sparingly", { max: -1 }, "should be >= 0"],
  ])("%s refuses %j", async (name, options, words) => {
    await expect(resolved(config(name, options))).rejects.toThrow(words);
  });
});
