// The parser has already required both packages. Importing them would make Node scan TypeScript's 9 MB of
// source for export names, which takes longer than all the rules do on a small project.
import ts = require("typescript");
import tsutils = require("ts-api-utils");

export { ts, tsutils };
