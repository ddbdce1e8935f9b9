import { printDiff } from "../diff.js";
import { parseFlags } from "../flags.js";
import { editableAround, lint } from "../lint.js";
import { printable } from "../terminal.js";
import { changesOf, writeAll } from "../write.js";
import { fixAll, type Outcome } from "./fixer.js";

export async function fix(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { write: { type: "boolean" } });
  const files = await lint(positionals);
  const editable = await editableAround(files);
  const { outcomes, texts } = fixAll(files, editable);
  const changes = changesOf(texts);
  if (values.write) writeAll(changes);
  else printDiff(changes);
  process.stdout.write(summaryOf(outcomes, values.write ?? false));
  return 0;
}

function summaryOf(outcomes: readonly Outcome[], isWritten: boolean): string {
  const [fixed, left] = [outcomes.filter((each) => each.isFixed), outcomes.filter((each) => !each.isFixed)];
  const lines = [...fixed, ...left].map(({ place, label, isFixed, text }) =>
    printable(`${place} ${label} ${isFixed ? text : `is left. ${text}`}`),
  );
  const hint = fixed.length > 0 && !isWritten ? ["Nothing was changed. Run again with --write to apply the diff."] : [];
  return [...lines, ...(lines.length > 0 ? [""] : []), ...hint, `${fixed.length} fixed, ${left.length} left\n`].join(
    "\n",
  );
}
