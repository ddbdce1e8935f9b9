import type { Answer } from "../../analysis/destination.js";
import { lineageOf, overridesOf } from "../../analysis/heritage.js";
import { nameOf } from "../../analysis/member.js";
import { capturesOf } from "../../analysis/move/captures.js";
import { decline, Declined, type Reason } from "../../analysis/move/decline.js";
import { hasMemberNamed, hostOf } from "../../analysis/move/host.js";
import { checkTypes } from "../../analysis/move/narrowing.js";
import { isWithin, passageOf } from "../../analysis/move/passage.js";
import { importsOnlyUsedBy } from "../../analysis/move/reach.js";
import { checkTiming } from "../../analysis/move/timing.js";
import type { Project } from "../../analysis/project.js";
import { ts } from "../../typescript.js";
import type { Edit } from "../edit.js";
import type { Ending } from "../exits.js";
import { commentsOf } from "./body.js";
import { callInPlaceOf } from "./call.js";
import { dropImports } from "./drop-imports.js";
import { addImports, promoteImports } from "./imports.js";
import { insertMethod, methodsLike, methodText } from "./method.js";
import { nameFor } from "./name.js";
import { signatureFor } from "./signature.js";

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
  const existing = lineageOf(project, host)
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
