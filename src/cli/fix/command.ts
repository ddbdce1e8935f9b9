import { printDiff } from "../diff.js";
import { parseFlags } from "../flags.js";
import { lint } from "../lint.js";
import { printable } from "../terminal.js";
import { changesOf, writeAll } from "../write.js";
import { fixAll, type FixOutcome } from "./fixer.js";

export async function fix(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { write: { type: "boolean" } });
  const { outcomes, texts } = fixAll(await lint(positionals));
  const changes = changesOf(texts);
  if (values.write) writeAll(changes);
  else printDiff(changes);
  process.stdout.write(closingLinesOf(outcomes, values.write ?? false));
  return 0;
}

function closingLinesOf(outcomes: readonly FixOutcome[], isWritten: boolean): string {
  const [fixed, left] = [outcomes.filter((each) => each.isFixed), outcomes.filter((each) => !each.isFixed)];
  const lines = [...fixed, ...left].map(({ place, label, isFixed, text }) =>
    printable(`${place} ${label} ${isFixed ? text : `is left. ${text}`}`),
  );
  const hint = fixed.length > 0 && !isWritten ? ["Nothing was changed. Run again with --write to apply the diff."] : [];
  const totals = `${fixed.length} fixed, ${left.length} left\n`;
  return [...lines, ...(lines.length > 0 ? [""] : []), ...hint, totals].join("\n");
}
