// Follows a section of docs/recipes.md in a project, as its reader would.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";

const PAGE = fs.readFileSync(new URL("../docs/recipes.md", import.meta.url), "utf8");

/** Runs the section's commands. Every other block opens with the name of the file that it changes or is. */
export function follow(heading, { folder, run, tarball }) {
  const section = PAGE.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  assert.ok(section, `The page has no section "${heading}".`);
  for (const [, language, code] of section.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (language === "sh") {
      for (const line of code.trim().split("\n")) run(line.replace("EAST", `"${tarball}"`));
    } else {
      const [, name, text] = /^ ?\/\/ (.*?)\n(.*)/s.exec(code);
      const file = path.join(folder, name);
      fs.writeFileSync(
        file,
        language === "diff" ? text.split(" …\n").reduce(patch, fs.readFileSync(file, "utf8")) : text,
      );
    }
  }
}

function patch(text, hunk) {
  const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) => hunk.replace(other, "").replace(/^./gm, ""));
  assert.ok(text.includes(before), `The generated file lacks these lines:\n${before}`);
  return text.replace(before, () => after);
}
