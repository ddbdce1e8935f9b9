import { mayStop, reachesEnd } from "../analysis/compiler/control-flow.js";
import { overridesOf } from "../analysis/compiler/heritage.js";
import {
  annotationOf,
  declarationsOf,
  type Implementation,
  implementationOf,
  isStatic,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
} from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { givesPromise } from "../analysis/compiler/promise.js";
import { resultsOf, returnedBy } from "../analysis/compiler/results.js";
import { hasModifier, unwrap } from "../analysis/compiler/syntax.js";
import { callSignaturesOf, isPrimitive } from "../analysis/compiler/types.js";
import { findAll } from "../analysis/compiler/walk.js";
import type { Offence } from "../analysis/findings/declaration.js";
import { isChange } from "../analysis/model/change.js";
import { labelOfOwner } from "../analysis/model/label.js";
import {
  isResultSeen,
  isThisInAllButName,
  overridesGiveThis,
  survivesNarrowing,
  wouldNeedSecondRun,
} from "../analysis/uses/callers.js";
import { outsideUserOf, unknownUserOf, unseenUserOf } from "../analysis/uses/outsiders.js";
import { behaviourRiskOf, typeRiskOfResult } from "../analysis/uses/results.js";
import { isUsed, usesOf } from "../analysis/uses/uses.js";
import { ts } from "../typescript.js";
import { type Edit, forCompiler, type Remedy, replace } from "./edit.js";
import { type Ending, rewriteExits } from "./exits.js";

const OVERRIDDEN = "Its overrides will need the same change.";
const USED = "Callers that use the result will need changing.";
const PROMISED = "Code that expects the promise it returns now will need changing.";

/** The fix or suggestion for a report of `public-methods-return-this`. */
export function remedyForResult(
  project: Project,
  member: Member,
  offence: Offence,
  ending: Ending,
): Remedy | undefined {
  const [fn, owner] = [implementationOf(project, member), ownerOf(member)];
  if (!fn || !owner || !isRewritable(project, member, offence)) return undefined;
  const edits = resultEdits(project, member, offence, ending);
  if (!edits?.length) return undefined;
  const risk = uncheckedRiskOfResult(project, member, offence);
  return { edits, risk: risk ?? forCompiler(typeRiskOf(project, member, fn, owner, offence, ending)) };
}

/** A query needs a new design, and so does a command that returns more than the result of its change. */
export function isRewritable(project: Project, member: Member, offence: Offence): boolean {
  const fn = implementationOf(project, member);
  if (isStatic(member) || offence === "query") return false;
  return offence !== "commandThatAnswers" || (!!fn && returnedBy(fn).every((each) => isChange(project, each)));
}

export function resultEdits(project: Project, member: Member, offence: Offence, ending: Ending): Edit[] | undefined {
  return offence === "returnsOwnName" ? annotateThis(project, member) : rewriteExits(project, member, ending);
}

/** Why the edits may do harm that the compiler would not show. */
export function uncheckedRiskOfResult(project: Project, member: Member, offence: Offence): string | undefined {
  const owner = ownerOf(member);
  const onlyAnnotates = offence === "returnsOwnName";
  return (
    (onlyAnnotates ? undefined : intentOf(project, member, offence)) ??
    (owner && outsideUserOf(project, member)) ??
    (onlyAnnotates ? undefined : behaviourRiskOf(project, member)) ??
    (owner && (unseenUserOf(project, member) ?? unknownUserOf(project, member, owner)))
  );
}

/** Why what the method gives now may be meant. */
function intentOf(project: Project, member: Member, offence: Offence): string | undefined {
  const fn = implementationOf(project, member);
  const isLeak = offence === "commandThatAnswers";
  if (offence === "returnsReceiver" || (isLeak && declarationsOf(project, member).some(annotationOf))) return USED;
  if (!fn) return undefined;
  const results = returnedBy(fn).filter((each) => !/^(?:undefined|void 0|this)$/.test(each.getText()));
  // Making a method `async`, or awaiting what it returned, changes when things happen and what catches an error.
  const isSimplyAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword) && results.length === 0;
  if (givesPromise(project, member) && !isSimplyAsync) return PROMISED;
  if (!results.every((each) => (isLeak ? isChange(project, each) : ts.isCallExpression(unwrap(each))))) return USED;
  return isLeak && !isUsed(project, member) ? "It has no callers yet, so the result may be meant." : undefined;
}

function typeRiskOf(
  project: Project,
  member: Member,
  fn: Implementation,
  owner: Owner,
  offence: Offence,
  ending: Ending,
): string | undefined {
  if (offence === "returnsOwnName") {
    const isExact = (each: Member): boolean => isThisInAllButName(project, each, fn) && namesIn(each).length === 1;
    if (!declarationsOf(project, member).every(isExact) || needsTypeParameters(owner)) {
      return "What it returns may need the type `this` too.";
    }
    if (!usesOf(project, member, isResultSeen).every((use) => survivesNarrowing(project, use, member))) {
      return "Callers will infer a narrower type.";
    }
  } else {
    if (givesPromise(project, member)) return PROMISED;
    if (
      !declarationsOf(project, member).every((each) =>
        /^(?:void|undefined)$/.test(annotationOf(each)?.getText() ?? "void"),
      )
    ) {
      return "Code may rely on its annotation.";
    }
    if (ts.isArrowFunction(fn) && fn.parent !== member) return "Its function has a type of its own.";
    if (project.program.getCompilerOptions().isolatedDeclarations && !annotationOf(member)) {
      return "It would need an annotation.";
    }
    if (resultsOf(fn).some((result) => infersFromResult(project, result))) {
      return "A call infers its type from the `return`.";
    }
    if (wouldNeedSecondRun(project, fn)) return "The method whose result it returns has to change first.";
    if (ending === "this" && reachesEnd(fn) && mayStop(project, fn.body)) {
      return "The last `return` may be unreachable.";
    }
    if (ending === "void" && overridesOf(project, member).length > 0) return OVERRIDDEN;
  }
  return overridesGiveThis(project, member) ? typeRiskOfResult(project, member, owner) : OVERRIDDEN;
}

function infersFromResult(project: Project, result: ts.Expression): boolean {
  const signatures = ts.isCallExpression(result) ? callSignaturesOf(project, result) : [];
  return signatures.some((each) => each.typeParameters && !isPrimitive(each.getReturnType()));
}

function annotateThis(project: Project, member: Member): Edit[] | undefined {
  const fn = implementationOf(project, member);
  if ((fn && ts.isFunctionExpression(fn)) || (ts.isPropertyDeclaration(member) && member.type)) return undefined;
  const references = declarationsOf(project, member).flatMap(namesIn);
  const isEditable = (reference: ts.Node): boolean =>
    reference.getSourceFile() === member.getSourceFile() && !/\/[/*]/.test(reference.getText());
  return references.every(isEditable) ? references.map((reference) => replace(reference, "this")) : undefined;
}

/** Where the annotation of a method names its own class. */
function namesIn(member: Member): ts.TypeReferenceNode[] {
  const [owner, annotation] = [ownerOf(member), annotationOf(member)];
  return owner && annotation ? findAll(annotation, referenceTo(owner), referenceTo(owner)) : [];
}

function referenceTo(owner: Owner): (node: ts.Node) => node is ts.TypeReferenceNode {
  return (node): node is ts.TypeReferenceNode =>
    ts.isTypeReferenceNode(node) && node.typeName.getText() === labelOfOwner(owner);
}

/** Whether a type parameter is named only where the class names itself, and so would become unused. */
function needsTypeParameters(owner: Owner): boolean {
  const named = new Set(
    findAll(owner, ts.isTypeReferenceNode, referenceTo(owner)).map((reference) => reference.typeName.getText()),
  );
  return ts.isClassLike(owner) && !!owner.typeParameters?.some((parameter) => !named.has(nameOf(parameter)));
}
