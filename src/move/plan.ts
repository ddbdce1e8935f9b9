import { withBaseClasses, overridesOf } from "../analysis/compiler/heritage.js";
import { nameOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import type { Answer } from "../analysis/model/destination.js";
import type { Edit } from "../edits/edit.js";
import type { Ending } from "../edits/exits.js";
import { ts } from "../typescript.js";
import { capturesOf } from "./captures.js";
import { decline, Declined, type Reason } from "./decline.js";
import { hasMemberNamed, hostOf } from "./host.js";
import { checkTypes } from "./narrowing.js";
import { isWithin, passageOf } from "./passage.js";
import { importsOnlyUsedBy } from "./reach.js";
import { commentsOf } from "./text/body.js";
import { callInPlaceOf } from "./text/call.js";
import { dropImports } from "./text/drop-imports.js";
import { addImports, promoteImports } from "./text/imports.js";
import { insertMethod, methodsLike, methodText } from "./text/method.js";
import { nameFor } from "./text/name.js";
import { signatureFor } from "./text/signature.js";
import { checkTiming } from "./timing.js";

export interface Move {
  readonly host: ts.ClassLikeDeclaration;
  readonly name: string;
  readonly edits: ReadonlyMap<ts.SourceFile, readonly Edit[]>;
  /** The places that named the receiver, whose reports go with the move. */
  readonly receivers: readonly ts.Expression[];
}

export interface MoveOptions {
  readonly ending: Ending;
  readonly name?: string | undefined;
  /** Names that a derived one must avoid, besides the members that the program shows. */
  readonly isReserved?: (name: string) => boolean;
  /** The dearest check. A caller that makes many moves can remember its verdicts. */
  readonly hasTwin: (project: Project, host: ts.ClassLikeDeclaration, query: string) => boolean;
}

/** The edits that move an answer's uses into the class that was asked, or why there are none. */
export function planMove(project: Project, answer: Answer, options: MoveOptions): Move | { readonly reason: Reason } {
  try {
    return plan(project, answer, options);
  } catch (error) {
    if (error instanceof Declined) return { reason: error.reason };
    throw error;
  }
}

function plan(project: Project, answer: Answer, options: MoveOptions): Move {
  const passage = passageOf(project, answer);
  const host = hostOf(project, passage);
  const captures = capturesOf(project, passage, host);
  checkTypes(project, passage, host, captures);
  checkTiming(project, passage, captures);
  const { parameters, renames, needs, promoted } = signatureFor(project, passage, host, captures);
  const isTaken = (name: string): boolean => hasMemberNamed(project, host, name);
  // An `async` method that returned a thenable receiver would resolve to something else, or never.
  const draft = {
    passage,
    host,
    parameters,
    renames,
    ending: passage.isAsync && isTaken("then") ? "void" : options.ending,
  };
  // In another file the same names may mean other things.
  const isAlike = (owner: ts.Node): boolean =>
    owner.getSourceFile() === host.getSourceFile() || captures.names.length === 0;
  const existing = withBaseClasses(project, host)
    .filter(ts.isClassLike)
    .filter(isAlike)
    .flatMap((owner) => methodsLike(owner, draft))
    .filter((method) => overridesOf(project, method).length === 0)
    .map(nameOf)
    .find((name) => name === (options.name ?? name));
  if (!existing && options.name !== undefined && isTaken(options.name)) decline("nameTaken");
  if (options.hasTwin(project, host, answer.name)) decline("twin");

  const name =
    existing ?? options.name ?? nameFor(passage, captures, (each) => isTaken(each) || !!options.isReserved?.(each));
  const [from, to] = [passage.first.getSourceFile(), host.getSourceFile()];
  const call = `${name}(${parameters.map((each) => each.argument).join(", ")})`;
  const inCaller = [callInPlaceOf(passage, call, existing ? commentsOf(passage) : [])];
  const inHost = existing
    ? []
    : [
        insertMethod(host, methodText(draft, name)),
        ...promoteImports(to, promoted),
        ...addImports(to, from, needs, project.program.getCompilerOptions()),
      ];
  if (from === to) inCaller.push(...inHost);
  else {
    inCaller.push(
      ...dropImports(
        from,
        importsOnlyUsedBy(project, captures.names, (node) => isWithin(node, passage)),
      ),
    );
  }
  const edits = new Map([
    [to, inHost],
    [from, inCaller],
  ]);
  return { host, name, edits, receivers: captures.receivers };
}
