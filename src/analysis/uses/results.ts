// What stands between a method and another result.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { ancestorsOf, withSubclasses } from "../compiler/heritage.js";
import { isNominal, isStatic, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { referentOf } from "../compiler/reference.js";
import { referencesOf } from "../compiler/references.js";
import { isWritten } from "../compiler/syntax.js";
import { instanceTypeOf, isAny, membersOf } from "../compiler/types.js";
import { findAll } from "../compiler/walk.js";
import { isResultSeen } from "./callers.js";
import { exportsNamed, isInDocType, isInString, isNamedAsKey, isSpelled, literalsWith } from "./mentions.js";
import {
  hasNamesake,
  isDeclaredByLibrary,
  isNominalClass,
  isVoid,
  mayFitLibraryType,
  mayHaveStandIn,
  signaturesNamed,
} from "./namesakes.js";
import { isUsedPlainly, keepsItsType, riskOfDerivedTypes } from "./plain.js";
import { dispatchOf, keyedAround } from "./reflection.js";
import { sitesNamed } from "./uses.js";
import { placeOf } from "./world.js";

/** Why the program may behave otherwise if the method gives something else. The compiler cannot tell. */
export function behaviourRiskOf(project: Project, member: Member): string | undefined {
  const [owner, name] = [ownerOf(member), nameOf(member)];
  const reader = readerOf(project, name);
  if (reader)
    return `Callers that use the result will need changing, such as the \`${name}\` at ${reader}.`;
  if (isNamedAsKey(project, member) || isInString(project, name))
    return "A string has its name, and may be used to call it.";
  if (owner && !ts.isClassLike(owner)) return undefined;
  const dispatch = dispatchOf(project, member, owner);
  if (dispatch) return `The code at ${placeOf(project, [dispatch])} may call it by a computed name, and use the result.`;
  if (!owner) return undefined;
  if (!ts.isMethodDeclaration(member) && !keepsItsType(project, owner)) {
    return "It is a field, so code that lists the values of an instance may call it, and use the result.";
  }
  if (withSubclasses(project, owner).some((each) => instanceTypeOf(project, each).getProperty("then"))) {
    return "Its class has `then`, so `await` would call that.";
  }
  const mayBeRead =
    isDeclaredByLibrary(project, member) &&
    !isUsedPlainly(project, owner) &&
    mayFitLibraryType(project, member, owner, { forResult: true });
  return mayBeRead ? "A library declares a method of this name, and may use its result." : undefined;
}

/** Why a method whose type changes is not known to compile. */
export function typeRiskOfResult(project: Project, member: Member, owner: Owner): string | undefined {
  const name = nameOf(member);
  if (isSpelled(project, name)) return "A string or a type has its name, and may mean it.";
  const classes = withSubclasses(project, owner);
  const isDictated = (each: Owner): boolean =>
    instanceTypeOf(project, each).getStringIndexType() !== undefined ||
    ancestorsOf(project, each).some(({ type, extended }) => isAny(type) || (!extended && type.getProperty(name)));
  if (classes.some(isDictated)) return "An interface or an index signature dictates its type.";
  const isShared = hasNamesake(project, member, owner) || isDeclaredByLibrary(project, member);
  if (isShared && mayHaveStandIn(project, owner))
    return "Types that stand in for this class will need the same change.";
  if (!areAllVoid(project, name) && !keepsItsType(project, owner)) {
    return "An interface with a method of this name may be given an instance.";
  }
  if (isUsedPlainly(project, owner)) return undefined;
  const isApart = !isShared || (isNominalClass(project, owner) && areAllApart(project, name));
  return isApart &&
    !classes.some((each) => isDerivedFrom(project, each)) &&
    !keyedAround(project, member.getSourceFile()).has(member)
    ? undefined
    : riskOfDerivedTypes(project, owner);
}

/** Whether all that have the name either say `void`, which takes any result, or are classes that shut others out. */
const areAllApart = cached(
  (project, name: string): boolean =>
    literalsWith(project, name).length + exportsNamed(project, name).length === 0 &&
    membersNamed(project, name).every((each) => {
      const owner = ownerOf(each);
      return !owner || !ts.isClassLike(owner) || (!isStatic(each) && membersOf(project, owner).some(isNominal));
    }),
);

/** Whether the class is written as the argument of a generic alias such as `Partial`. */
const isDerivedFrom = cached((project, owner: Owner): boolean => {
  const isAlias = (node: ts.Node): boolean => {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const generic = name && referentOf(project, name);
    return !!generic && generic.name !== "Record" && !!(generic.flags & ts.SymbolFlags.TypeAlias);
  };
  const names = [...referencesOf(project, owner).uses, ...findAll(owner, ts.isThisTypeNode)];
  return isInDocType(project, nameOf(owner)) || names.some((name) => ts.findAncestor(name, isAlias));
});

const areAllVoid = cached((project, name: string) => signaturesNamed(project, name).every(isVoid));

const readerOf = cached((project, name: string): string | undefined => {
  const patterns = literalsWith(project, name).filter((each) => ts.isExpression(each) && isWritten(each));
  return placeOf(project, [...sitesNamed(project, name).filter((site) => isResultSeen(project, site)), ...patterns]);
});
