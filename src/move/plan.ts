// Plans one move: names the method, and gives the edits to the class and to each place that calls it.
import { overridesOf, withBaseClasses } from "../analysis/compiler/heritage.js";
import { type Member, nameOf, type Owner } from "../analysis/compiler/member.js";
import { isPublic, isStatic } from "../analysis/compiler/modifiers.js";
import { literalsWith } from "../analysis/compiler/nodes.js";
import { cachedSyntax, type Project } from "../analysis/compiler/project.js";
import { isMethod } from "../analysis/compiler/signature.js";
import { instanceTypeOf } from "../analysis/compiler/types.js";
import type { Returns } from "../analysis/findings/declaration.js";
import type { MoveTarget } from "../analysis/findings/finding.js";
import { type CommandStyle, commandStyleOf } from "../analysis/model/command.js";
import { labelOfOwner } from "../analysis/model/label.js";
import { findUnseen } from "../analysis/uses/disk.js";
import { uncheckedDoubleOf } from "../analysis/uses/doubles.js";
import { append, groupBy } from "../collections.js";
import type { Edit } from "../edits/edit.js";
import type { ReturnKind } from "../edits/exits.js";
import type { Proposal } from "../trial/trial.js";
import { ts } from "../typescript.js";
import { draftFor, type Scope } from "./choose.js";
import { copiesOf } from "./copies.js";
import { attempt, decline, type Declined, type Doubt } from "./decline.js";
import { type Draft, draftOf, membersUsedBy } from "./draft.js";
import { hasMemberNamed, type Host, isNameInUse } from "./host.js";
import { importsOnlyUsedBy } from "./importable.js";
import { type Passage, passageOf, type Selection, type StatementRange } from "./passage.js";
import { callInPlaceOf } from "./text/body.js";
import { dropImports } from "./text/drop-imports.js";
import { methodsLike } from "./text/fingerprint.js";
import { methodEdits, signatureEdits } from "./text/method.js";
import { namesFor } from "./text/name.js";

export interface MoveOptions {
  readonly returns: Returns;
  readonly scope: Scope;
  readonly name?: string;
  /** Whether the user has accepted doubts. Without that, a copy that has some stays as it is. */
  readonly force?: boolean;
  /** Which copies of the statements become the same call. By default, none. */
  readonly takesCopy?: (range: StatementRange) => boolean;
  /** Keeps accessors as they are, and leaves copies alone. It is the second try, after a compile error. */
  readonly isLiteral?: boolean;
}

export interface Move extends Proposal, Host {
  /** The statements that were asked for, and then their copies. */
  readonly passages: readonly [Passage, ...Passage[]];
  readonly doubts: readonly Doubt[];
  /** The members of the class that the statements used from outside. */
  readonly used: readonly Member[];
}

/** `subject` is a range that a person picked, or a report around which the statements are yet to be chosen. */
export function planMove(project: Project, subject: Selection | MoveTarget, options: MoveOptions): Move | Declined {
  const { takesCopy, force, isLiteral } = options;
  const copiesFor = cachedSyntax((draft: Draft): Draft[] =>
    takesCopy ? copiesOf(project, draft, takesCopy).filter((copy) => force || copy.doubts.length === 0) : [],
  );
  const countPlaces = (draft: Draft): number =>
    existingMethodsFor(project, draft).length > 0 ? Infinity : copiesFor(draft).length + 1;
  return attempt(() => {
    const draft =
      "site" in subject
        ? draftFor(project, subject, options.scope, countPlaces)
        : draftOf(project, passageOf(project, subject));
    return moveOf(project, draft, isLiteral ? [] : copiesFor(draft), options);
  });
}

function moveOf(project: Project, draft: Draft, copies: readonly Draft[], options: MoveOptions): Move {
  const { passage, host, contract } = draft;
  const existing = existingMethodsFor(project, draft).find((name) => name === (options.name ?? name));
  const name = existing ?? nameFor(project, draft, options.name, copies.length > 0);
  const returnKind = returnKindFor(project, draft, options.returns);
  const edits = new Map<ts.SourceFile, Edit[]>();
  const add = (node: ts.Node, list: readonly Edit[]): void =>
    list.forEach((edit) => append(edits, node.getSourceFile(), edit));

  if (!existing) {
    add(host, methodEdits(project, options.isLiteral ? { ...draft, accessorEdits: [] } : draft, name, returnKind));
  }
  if (contract && !instanceTypeOf(project, contract).getProperty(name)) {
    add(contract, signatureEdits(project, draft, contract, name, returnKind));
  }
  for (const drafts of groupBy([draft, ...copies], (each) => each.passage.first.getSourceFile())) {
    const file = drafts[0].passage.first.getSourceFile();
    for (const each of drafts) {
      const keepsComments = !!existing || each !== draft;
      add(file, [callInPlaceOf(each.passage, `${name}(${each.argumentList})`, keepsComments)]);
    }
    const names = drafts.flatMap(({ captures }) => captures.names);
    if (file !== host.getSourceFile()) add(file, dropImports(file, importsOnlyUsedBy(project, names)));
  }

  const used = membersUsedBy(project, draft);
  const double = uncheckedDoubleOf(project, contract ?? host, used);
  const all = [draft, ...copies].flatMap((each) => each.doubts);
  if (double) all.push({ reason: "testDouble", detail: `Check whether the one at ${double} needs \`${name}()\`.` });
  const doubts = groupBy(all, ({ detail }) => detail).map(([doubt]) => doubt);
  return { name, edits, host, contract, used, doubts, passages: [passage, ...copies.map((copy) => copy.passage)] };
}

function nameFor(project: Project, { passage, host }: Draft, given: string | undefined, isShared: boolean): string {
  // A subclass outside the program must not come to override the new method.
  const extendsHost = (text: string): boolean => text.includes(`extends ${nameOf(host)}`);
  const isInUnseenSubclass = (word: string): boolean =>
    !!findUnseen(project, host.getSourceFile(), { word, kind: "members", test: extendsHost });
  const isTaken = (name: string): boolean => hasMemberNamed(project, host, name) || isInUnseenSubclass(name);
  if (given !== undefined) return isTaken(given) ? decline("nameTaken", given) : given;
  const isFree = (name: string): boolean =>
    !isTaken(name) && !isNameInUse(project, host, name) && literalsWith(project, name).length === 0;
  return namesFor(project, passage, labelOfOwner(host), isShared).find(isFree) ?? decline("noName");
}

/** Where the config leaves it open, the method returns what most of the class's commands do. */
function returnKindFor(project: Project, { host, passage }: Draft, returns: Returns): ReturnKind {
  // An `async` method that returned a thenable receiver would resolve to something else, or never.
  if (passage.isAsync && hasMemberNamed(project, host, "then")) return "void";
  if (returns !== "void-or-this") return returns;
  const methods = host.members.filter((member) => isMethod(member) && isPublic(member) && !isStatic(member));
  const countOf = (style: CommandStyle): number =>
    methods.filter((method) => commandStyleOf(project, method) === style).length;
  return countOf("receiver") > countOf("void") ? "this" : "void";
}

/** The names of the class's methods that already do just what the draft would. */
function existingMethodsFor(project: Project, draft: Draft): string[] {
  const { host, captures } = draft;
  // In another file the same names may mean other things.
  const sharesNames = (owner: Owner): boolean =>
    owner.getSourceFile() === host.getSourceFile() || captures.names.length === 0;
  return withBaseClasses(project, host)
    .filter(ts.isClassLike)
    .filter(sharesNames)
    .flatMap((owner) => methodsLike(owner, draft))
    .filter((method) => overridesOf(project, method).length === 0 && !isNameInUse(project, host, nameOf(method)))
    .map(nameOf);
}
