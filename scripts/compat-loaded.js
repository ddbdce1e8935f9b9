// Preloaded into ESLint. On exit it writes down which versions the process ran, since an install proves only that
// they are on disk. Packages go by the name in their manifest, which sees through an npm alias.
import fs from "node:fs";
import { createRequire } from "node:module";

process.on("exit", () => {
  const files = Object.keys(createRequire(import.meta.url).cache);
  const folders = files.flatMap((file) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? []);
  const loaded = { node: [process.versions.node] };
  for (const folder of new Set(folders)) {
    const { name, version } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
    (loaded[name] ??= []).push(version);
  }
  fs.writeFileSync("loaded.json", JSON.stringify(loaded));
});
