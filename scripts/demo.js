// Lints a west fixture and shows the reports. They are the point, so they do not fail the command.
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import east from "../dist/index.js";

const cwd = fileURLToPath(new URL("../fixtures", import.meta.url));
const typed = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
};
const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [east.configs.recommended, typed] });
const formatter = await eslint.loadFormatter("stylish");
console.log(await formatter.format(await eslint.lintFiles(["movie-lister/west"])));

const { length } = (await eslint.lintFiles(["movie-lister/east"])).flatMap(({ messages }) => messages);
console.log(`The same program written East, in fixtures/movie-lister/east, gets ${length} reports.`);
