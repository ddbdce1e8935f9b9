import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { changesOf, writeAll } from "../../src/cli/write.js";
import { read } from "../support/lint.js";
import { scratchFolder, writeFiles } from "../support/workspace.js";

function changing(texts: Record<string, [before: string, after: string]>) {
  const folder = scratchFolder();
  const changes = Object.entries(texts).map(([name, [before, after]]) => {
    writeFiles(folder, { [name]: before });
    return { file: path.join(folder, name), before, after };
  });
  return { folder, changes, contents: () => fs.readdirSync(folder).map((name) => read(folder, name)) };
}

/** From the given write on, each of `count` writes stops after its first character. */
function failWrites(from: number, count: number) {
  const { writeFileSync } = fs;
  let calls = 0;
  const spy = vi.spyOn(fs, "writeFileSync").mockImplementation((file, text, options) => {
    calls += 1;
    const fails = calls >= from && calls < from + count;
    writeFileSync(file, fails ? (text as string).slice(0, 1) : text, options);
    if (fails) throw new Error("disk full");
  });
  onTestFinished(() => spy.mockRestore());
}

it("refuses a file that changed since it was read", () => {
  const { changes } = changing({ "a.ts": ["newer", ""] });
  const texts = new Map([[changes[0]!.file, { before: "older", after: "moved" }]]);
  expect(() => changesOf(texts)).toThrow(/a\.ts changed after it was read/);
});

it("keeps a file's owner, mode and hard links, whether it grows or shrinks", () => {
  const { folder, changes, contents } = changing({ "a.ts": ["a", "länger"], "b.ts": ["longer", "é"] });
  const file = changes[0]!.file;
  fs.linkSync(file, path.join(folder, "link.ts"));
  fs.chmodSync(file, 0o640);
  if (process.getuid?.() === 0) fs.chownSync(file, 1234, 1234);
  const { uid, gid, mode, ino } = fs.statSync(file);
  writeAll(changes);
  expect(contents()).toEqual(["länger", "é", "länger"]);
  expect(fs.statSync(file)).toMatchObject({ uid, gid, mode, ino, nlink: 2 });
});

it("puts back what it wrote when a later file fails", () => {
  const { changes, contents } = changing({ "a.ts": ["a", "longer"], "b.ts": ["longer", "b"], "c.ts": ["c", "moved"] });
  failWrites(3, 1);
  expect(() => writeAll(changes)).toThrow("Could not write (disk full). Nothing was changed.");
  expect(contents()).toEqual(["a", "longer", "c"]);
});

it("names the files that it could not put back", () => {
  const { changes } = changing({ "a.ts": ["before", "after"], "b.ts": ["before", "after"] });
  failWrites(2, Infinity);
  expect(() => writeAll(changes)).toThrow(/Could not put back [^,]*a\.ts\.$/);
});

it("refuses different edits to two names of one file", () => {
  const { folder, changes, contents } = changing({ "a.ts": ["a", "one"] });
  const link = path.join(folder, "b.ts");
  fs.linkSync(changes[0]!.file, link);
  expect(() => writeAll([...changes, { file: link, before: "a", after: "other" }])).toThrow(/are one file/);
  expect(contents()).toEqual(["a", "a"]);
});
