// What stands between a member that only its own class uses and `private` or `protected`.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { isInstanceOf, overridesOf, subclassAround, withSubclasses } from "../compiler/heritage.js";
import { declarationsOf, isField, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { nodesIn } from "../compiler/nodes.js";
import { ownFilesOf } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { receiverOf, type Site } from "../compiler/site.js";
import { typeAt } from "../compiler/types.js";
import { contains, isInside } from "../compiler/walk.js";
import { isNamedAsKey, isSpelled } from "./mentions.js";
import { hasNamesake, isDeclaredByLibrary, mayFitLibraryType, mayFitOwnType, signaturesNamed } from "./namesakes.js";
import { unseenUserOf } from "./outsiders.js";
import { isUsedPlainly, keepsItsType, riskOfDerivedTypes } from "./plain.js";
import { copiedAround, isKeyOf, isSealed, keyedAround } from "./reflection.js";
import { mayBeUsedUntyped, usesOf } from "./uses.js";

/** Whether code may use the member in a way that neither `usesOf` nor the compiler would show. */
export function mayBeUsedUnseen(project: Project, member: Member): boolean {
  if (mayBeUsedUntyped(project, member) || isNamedAsKey(project, member) || unseenUserOf(project, member)) return true;
  const [owner, file] = [ownerOf(member), member.getSourceFile()];
  if (owner && isUsedPlainly(project, owner)) return false;
  const members = [member, ...overridesOf(project, member)].flatMap((each) => declarationsOf(project, each));
  return [keyedAround, ...(isField(member) || ts.isPropertyDeclaration(member) ? [copiedAround] : [])].some((around) =>
    members.some((each) => around(project, file).has(each)),
  );
}

/** Whether another type may ask for the member, which only the compiler can rule out. */
export function mayBeNeeded(project: Project, member: Member, owner: Owner): boolean {
  if (isByItself(project, owner)) return false;
  return (
    mayFitOwnType(project, member, owner) ||
    (!isUsedPlainly(project, owner) && mayFitLibraryType(project, member, owner))
  );
}

/** Why hiding the member is not known to compile. */
export function typeRiskOfHiding(project: Project, member: Member, owner: Owner): string | undefined {
  const classes = withSubclasses(project, owner);
  const isOnOwnKind = (use: Site): boolean => {
    const receiver = receiverOf(use);
    const within = isInside(use, owner) ? owner : subclassAround(project, use, owner);
    return (
      receiver.kind === ts.SyntaxKind.SuperKeyword ||
      (!!within && isInstanceOf(project, typeAt(project, receiver), within))
    );
  };
  const { declaration, composite } = project.program.getCompilerOptions();
  if ((declaration ?? composite) && classes.some(isAnonymous)) {
    return "An exported class without a name of its own cannot have it in a declaration file.";
  }
  const isApart = (): boolean =>
    overridesOf(project, member).length === 0 &&
    !worksWithKeys(project) &&
    !hasNamesake(project, owner, nameOf(member)) &&
    !isDeclaredByLibrary(project, member) &&
    isSealed(project, member, owner);
  if (!isUsedPlainly(project, owner) && !isApart()) return riskOfDerivedTypes(project, owner);
  const isOnUnion = (use: Site): boolean => typeAt(project, receiverOf(use)).getNonNullableType().isUnion();
  if (!usesOf(project, member).every((use) => isOnOwnKind(use) && !isOnUnion(use))) {
    return "It is also used on a value of another type, which may then be refused.";
  }
  if (isSpelled(project, nameOf(member))) return "A string or a type has its name, and may mean it.";
  if (signaturesNamed(project, nameOf(member)).length > 0 && !isByItself(project, owner)) {
    return "An interface with a member of this name may be given an instance.";
  }
  return undefined;
}

/** A subclass may have taken on an interface. */
function isByItself(project: Project, owner: Owner): boolean {
  return withSubclasses(project, owner).length === 1 && keepsItsType(project, owner);
}

/** Whether the project has a generic that takes the keys of what it is given, and so needs no name. */
const worksWithKeys = cached((project): boolean => {
  const isGeneric = (node: ts.Node): boolean => !!(node as ts.SignatureDeclaration).typeParameters;
  return ownFilesOf(project)
    .flatMap((file) => nodesIn(file, ts.SyntaxKind.TypeOperator).filter(isKeyOf))
    .some((node) => ts.findAncestor(node, isGeneric) ?? contains(node, ts.isThisTypeNode));
});

function isAnonymous(owner: Owner): boolean {
  return ts.isClassExpression(owner) || !(ts.isSourceFile(owner.parent) || ts.isModuleBlock(owner.parent));
}
