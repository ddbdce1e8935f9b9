import path from "node:path";
import { expect, it } from "vitest";
import { libraryMatcher } from "../src/library-globs.js";
import { scratchFolder, writeFiles } from "./support/workspace.js";

const FILES = [
  "src/main.ts",
  "src/generated/api.ts",
  "src/vendor/lib.ts",
  "src/(api)/client.ts",
  "src/api/client.ts",
  "src/[...slug]/page.ts",
  "packages/a/src/main.ts",
  "packages/a/src/generated/api.ts",
  "../sibling/generated/api.ts",
];

/** A checkout that lies in another package's `vendor` folder. */
function checkout(config = "eslint.config.js") {
  const outer = scratchFolder();
  const root = path.join(outer, "vendor/checkout");
  writeFiles(outer, { "package.json": "{}" });
  writeFiles(root, { "package.json": "{}", "packages/a/package.json": "{}", [config]: "" });
  const listed = (globs: string[], start: string) => {
    const matches = libraryMatcher(globs, path.join(root, start));
    return FILES.filter((file) => matches(path.join(root, file)));
  };
  return { root, listed };
}

it.each([
  [["src/generated/**"], ["src/generated/api.ts", "packages/a/src/generated/api.ts"]],
  [["packages/*/src/generated"], ["packages/a/src/generated/api.ts"]],
  [["packages/a"], ["packages/a/src/main.ts", "packages/a/src/generated/api.ts"]],
  [
    ["**/generated/**", "!packages"],
    ["src/generated/api.ts", "../sibling/generated/api.ts"],
  ],
  [["../sibling/**"], ["../sibling/generated/api.ts"]],
  [["**/vendor/**"], ["src/vendor/lib.ts"]],
  [["**/vendor/**/*.ts"], ["src/vendor/lib.ts"]],
  [["vendor"], []],
  [["generated"], []],
  [["src/[...slug]/**"], ["src/[...slug]/page.ts"]],
  [["src/(api)/**"], ["src/(api)/client.ts"]],
  [["src/\\(api\\)/**"], ["src/(api)/client.ts"]],
  [["src/@(api)/**"], ["src/api/client.ts"]],
  [["src/(api|vendor)/**"], ["src/vendor/lib.ts", "src/api/client.ts"]],
])("%j means the same from every folder", (globs, files) => {
  const { listed } = checkout();
  for (const start of [".", "src", "src/generated", "packages/a"]) expect(listed(globs, start), start).toEqual(files);
});

it("takes an absolute glob", () => {
  const { root, listed } = checkout();
  expect(listed([`${root.replaceAll(path.sep, "/")}/src/api/*.ts`], ".")).toEqual(["src/api/client.ts"]);
});

it("reads a glob from the workspace's root, though a package has a config of its own", () => {
  const { listed } = checkout("packages/a/eslint.config.ts");
  expect(listed(["packages/*/src/generated/**"], "packages/a")).toEqual(["packages/a/src/generated/api.ts"]);
});

it("reads a glob from the package where the config has some other name", () => {
  expect(checkout("lint.js").listed(["src/api"], "src")).toEqual(["src/api/client.ts"]);
});
