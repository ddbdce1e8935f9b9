// Follows printed instructions in a project, as its reader would.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";

const PAGE = fs.readFileSync(new URL("../docs/recipes.md", import.meta.url), "utf8");

export function sectionOf(heading) {
  const section = PAGE.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  assert.ok(section, `The page has no section "${heading}".`);
  return section;
}

/** Runs the commands in some Markdown. Every other block opens with the name of the file that it changes or is. */
export function follow(markdown, { folder, run, clone }) {
  for (const [, language, code] of markdown.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (language === "sh") {
      for (const line of code.trim().split("\n")) run(line.replace("/path/to/the/clone", clone));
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
