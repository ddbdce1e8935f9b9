import { mayStop, reachesEnd } from "../analysis/compiler/control-flow.js";
import { overridesOf } from "../analysis/compiler/heritage.js";
import {
  annotationOf,
  declarationsOf,
  implementationOf,
  isStatic,
  type Member,
  nameNodeOf,
  nameOf,
  type Owner,
  ownerOf,
} from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { givesPromise } from "../analysis/compiler/promise.js";
import { returnedBy } from "../analysis/compiler/results.js";
import { unwrap } from "../analysis/compiler/syntax.js";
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
import { mayBeImitated } from "../analysis/uses/tie.js";
import { isUsed, usesOf } from "../analysis/uses/uses.js";
import { isEveryUseVisible, isOutOfReach } from "../analysis/uses/visibility.js";
import { ts } from "../typescript.js";
import { type Remedy, replace } from "./edit.js";
import { type Ending, rewriteExits } from "./exits.js";

type Implementation = NonNullable<ReturnType<typeof implementationOf>>;

const UNSEEN = "Code that the analysis cannot see may rely on what it returns now.";
const OVERRIDDEN = "Its overrides will need the same change.";
const USED = "Callers that use the result will need changing.";

/** The fix or suggestion for a report of `public-methods-return-this`. */
export function remedyForResult(
  project: Project,
  member: Member,
  offence: Offence,
  ending: Ending,
): Remedy | undefined {
  const fn = implementationOf(project, member);
  if (!fn || !ownerOf(member) || isStatic(member) || offence === "query") return undefined;
  if (offence === "returnsOwnName") return annotateThis(project, member, fn);
  const isLeak = offence === "commandThatAnswers";
  if (isLeak && !returnedBy(fn).every((expression) => isChange(project, expression))) return undefined;
  const edits = rewriteExits(project, member, ending);
  if (!edits?.length) return undefined;
  const isDeliberate = offence === "returnsReceiver" || (isLeak && declarationsOf(project, member).some(annotationOf));
  return { edits, risk: isDeliberate ? USED : riskOfRewrite(project, member, fn, ending, isLeak) };
}

function riskOfRewrite(
  project: Project,
  member: Member,
  fn: Implementation,
  ending: Ending,
  isLeak: boolean,
): string | undefined {
  if (givesPromise(project, member)) return "Code that expects the promise it returns now will need changing.";
  if (
    !isLeak &&
    returnedBy(fn).some((each) => !/^(?:undefined|void 0)$/.test(each.getText()) && !ts.isCallExpression(unwrap(each)))
  ) {
    return USED;
  }
  if (!isOutOfReach(project, member) || wouldNeedSecondRun(project, fn)) return UNSEEN;
  if (ending === "this" && reachesEnd(fn) && mayStop(project, fn.body)) return "The last `return` may be unreachable.";
  if (isLeak && !isUsed(project, member)) return "It has no callers yet, so the result may be meant.";
  if (isUsed(project, member, isResultSeen)) return USED;
  if (ending === "void" && overridesOf(project, member).length > 0) return OVERRIDDEN;
  return riskToOtherTypes(project, member);
}

function riskToOtherTypes(project: Project, member: Member): string | undefined {
  if (!overridesGiveThis(project, member)) return OVERRIDDEN;
  if (!isEveryUseVisible(project, member, isResultSeen)) return UNSEEN;
  return mayBeImitated(project, member) ? "Types that stand in for this class will need the same change." : undefined;
}

function annotateThis(project: Project, member: Member, fn: Implementation): Remedy | undefined {
  const owner = ownerOf(member);
  if (!owner || ts.isFunctionExpression(fn) || (ts.isPropertyDeclaration(member) && member.type)) return undefined;
  const declarations = declarationsOf(project, member);
  const namesOwner = referenceTo(owner);
  const byDeclaration = declarations.map((each) =>
    findAll(annotationOf(each) ?? nameNodeOf(each), namesOwner, namesOwner),
  );
  const references = byDeclaration.flat();
  const isEditable = (reference: ts.Node): boolean =>
    reference.getSourceFile() === fn.getSourceFile() && !/\/[/*]/.test(reference.getText());
  if (references.length === 0 || !references.every(isEditable)) return undefined;
  const edits = references.map((reference) => replace(reference, "this"));
  if (
    !declarations.every((each) => isThisInAllButName(project, each, fn)) ||
    byDeclaration.some((each) => each.length !== 1) ||
    needsTypeParameters(owner)
  ) {
    return { edits, risk: "What it returns may need the type `this` too." };
  }
  if (!isOutOfReach(project, member)) return { edits, risk: UNSEEN };
  const narrows = !usesOf(project, member, isResultSeen).every((use) => survivesNarrowing(project, use, member));
  return { edits, risk: narrows ? "Callers will infer a narrower type." : riskToOtherTypes(project, member) };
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
