import { testRule } from "../support/rule-tester.js";

const switched = (types = "`Cat` and `Dog`", object = "pet") => ({ messageId: "typeSwitch", data: { object, types } });
const pets = (body: string) => `
  import { Cat, Dog, Eel, Hen } from "./pets.js";
  function f(pet: unknown, other: unknown, home: { pet: unknown }) { ${body} }`;

testRule(
  "no-type-switch",
  {
    "else if": { code: pets("if («pet instanceof Cat») {} else if (pet instanceof Dog) {}"), errors: [switched()] },
    "else with a block": {
      code: pets("if («pet instanceof Cat») {} else { if (pet instanceof Dog) {} }"),
      errors: [switched()],
    },
    "adjacent ifs": {
      code: pets("if («pet instanceof Cat») return; if (pet instanceof Dog) return; if (pet instanceof Eel) return;"),
      errors: [switched("`Cat`, `Dog` and `Eel`")],
    },
    conditionals: {
      code: pets(
        "return «pet instanceof Cat» ? 1 : pet instanceof Dog ? 2 : pet instanceof Eel ? 3 : pet instanceof Hen ? 4 : 0;",
      ),
      errors: [switched("`Cat`, `Dog`, `Eel` and more")],
    },
    "switch (true)": {
      code: pets("switch (true) { case «pet instanceof Cat»: break; case pet instanceof Dog: break; }"),
      errors: [switched()],
    },
    "a path, and tests with more in them": {
      code: pets("if («home.pet instanceof Cat» && other) {} else if ((home.pet instanceof Dog)) {}"),
      errors: [switched(undefined, "home.pet")],
    },
    "a ladder that starts with another test": {
      code: pets("if (!pet) {} else if («pet instanceof Cat») {} else if (pet instanceof Dog) {}"),
      errors: [switched()],
    },
    "two ladders": {
      code: pets(`
        if («pet instanceof Cat») {} else if (pet instanceof Dog) {}
        if («other instanceof Cat») {} else if (other instanceof Dog) {}`),
      errors: [switched(), switched(undefined, "other")],
    },
    "not one class": pets("if (pet instanceof Cat && other) {} else if (pet instanceof Cat) {}"),
    "not one branch": pets("if (pet instanceof Cat || pet instanceof Dog) {}"),
    "not two expressions": pets("if (pet instanceof Cat) {} else if (other instanceof Dog) {}"),
    "not branches that are apart": pets("if (pet instanceof Cat) {} console.log(); if (pet instanceof Dog) {}"),
    "not nested tests": pets("if (pet instanceof Cat) { if (pet instanceof Dog) {} }"),
    "not one object among libraries": `import { Panel } from "kit";
      ${pets("if (pet instanceof Cat) {} else if (pet instanceof Date) {} else if (pet instanceof Panel) {}")}`,
    "not errors, values or data": pets(`
      class Lost extends Error { report(): void {} }
      class CatDto { name() { return ""; } }
      class Tag { text = ""; }
      if (pet instanceof Cat) {} else if (pet instanceof Lost) {} else if (pet instanceof CatDto) {} else if (pet instanceof Tag) {}`),
  },
  {
    "pets.ts": `
      export class Cat { purr(): void {} }
      export class Dog { bark(): void {} }
      export class Eel { swim(): void {} }
      export class Hen { peck(): void {} }`,
  },
);
