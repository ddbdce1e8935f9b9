import { SetupError } from "./setup-error.js";

// The parser has already required both packages. Importing them would make Node scan TypeScript's 9 MB of
// source for export names, which takes longer than all the rules do on a small project.
import ts = require("typescript");

// TypeScript 7 exports only its version, and ts-api-utils fails on that as it loads.
if (!Object.hasOwn(ts, "SyntaxKind")) {
  throw new SetupError(
    `This plugin needs the API of TypeScript 6, which TypeScript ${ts.version} lacks. Install 6 beside it: ` +
      'npm install --save-dev "typescript@npm:@typescript/typescript6@^6" "@typescript/native@npm:typescript@^7"',
  );
}

import tsutils = require("ts-api-utils");

export { ts, tsutils };
