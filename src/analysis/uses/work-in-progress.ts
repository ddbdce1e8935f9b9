// "Nothing else uses it" is not yet true of a member that is being written or renamed. So this remembers each file as
// it was on disk when this process first linted it. On the command line, that is the text being linted.
import { ts } from "../../typescript.js";
import { headOf, type Member, nameOf, ownerOf } from "../compiler/member.js";
import { membersIn } from "../compiler/nodes.js";
import { cachedSyntax } from "../compiler/project.js";
import { scriptIn } from "./words.js";

const firstSeen = new Map<string, { readonly fileName: string; readonly text: string }>();

export function rememberFirstVersion({ fileName, text }: ts.SourceFile): void {
  if (firstSeen.has(fileName)) return;
  const saved = ts.sys.readFile(fileName) ?? "";
  // Keeping the program's own string costs no memory.
  firstSeen.set(fileName, { fileName, text: saved === text ? text : saved });
}

/** Whether the member, or the name of its class, is newer than that first version. */
export function isWorkInProgress(member: Member): boolean {
  const { fileName, text } = member.getSourceFile();
  const first = firstSeen.get(fileName);
  return first?.text !== text && !(first && qualifiedNamesIn(first).has(qualifiedNameOf(member)));
}

const qualifiedNamesIn = cachedSyntax(
  ({ fileName, text }: { fileName: string; text: string }) =>
    new Set(membersIn(scriptIn(fileName, text)).map(qualifiedNameOf)),
);

function qualifiedNameOf(member: Member): string {
  const owner = ownerOf(member);
  return `${owner && nameOf(headOf(owner))}.${nameOf(member)}`;
}
