// What stands between a method and another result.
import { ts } from "../../typescript.js";
import { cached, type Question } from "../compiler/cache.js";
import { ancestorsOf, withSubclasses } from "../compiler/heritage.js";
import {
  declarationsOf,
  isStatic,
  keepsOthersOut,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
  tagOf,
} from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { givesPromise } from "../compiler/promise.js";
import { isWritten } from "../compiler/syntax.js";
import { instanceTypeOf, isAny, membersOf } from "../compiler/types.js";
import { isResultSeen } from "./callers.js";
import { dispatchOn } from "./dispatch.js";
import { exportsNamed, isInString, isNamedAsKey, isSpelled, literalsWith } from "./mentions.js";
import { isVoid, mayLibraryRead, signaturesNamed } from "./namesakes.js";
import { isUsedPlainly, keepsItsType, riskOfDerivedTypes } from "./plain.js";
import { isReflected, isSealed } from "./reflection.js";
import { sitesNamed } from "./uses.js";
import { placeOf } from "./world.js";

/** Why the program may behave otherwise if the method gives something else. The compiler cannot tell. */
export function behaviourRiskOf(project: Project, member: Member): string | undefined {
  const [owner, name] = [ownerOf(member), nameOf(member)];
  const isAsync = givesPromise(project, member);
  const reader = (isAsync ? asyncReaderOf : readerOf)(project, name);
  if (reader) return `Callers that use the result will need changing, such as the \`${name}\` at ${reader}.`;
  if (isNamedAsKey(project, member) || isInString(project, name)) {
    return "A string has its name, and may be used to call it.";
  }
  if (owner && !ts.isClassLike(owner)) {
    return isReflected(project, member)
      ? "Something lists the members of its interface, and may call it and use the result."
      : undefined;
  }
  if (isAsync && !(owner && isUsedPlainly(project, owner))) {
    return "Its object may gain a `then`, which `await` would call.";
  }
  const dispatch = dispatchOn(project, owner);
  const risk =
    (dispatch && `The code at ${dispatch} may call it by a computed name, and use the result.`) ??
    (owner && !ts.isMethodDeclaration(member)
      ? "It is a field, so code that lists the values of an instance may call it, and use the result."
      : undefined);
  if (risk && !(owner && keepsItsType(project, owner))) return risk;
  const mayBeRead = mayLibraryRead(project, member, owner) && !(owner && keepsItsType(project, owner));
  return mayBeRead ? "A library may call it by a type of its own, and use the result." : undefined;
}

const readerAmong = (isSeen: typeof isResultSeen): Question<string, string | undefined> =>
  cached((project, name: string) => {
    const patterns = literalsWith(project, name).filter((each) => ts.isExpression(each) && isWritten(each));
    return placeOf(project, [...sitesNamed(project, name).filter((site) => isSeen(project, site)), ...patterns]);
  });

const readerOf = readerAmong(isResultSeen);
const asyncReaderOf = readerAmong((project, site) => isResultSeen(project, site, { awaited: true }));

/** Why a method whose type changes is not known to compile. */
export function typeRiskOfResult(project: Project, member: Member, owner: Owner): string | undefined {
  const name = nameOf(member);
  if (isSpelled(project, name)) return "A string or a type has its name, and may mean it.";
  if (
    /@(?:ts-expect-error|ts-ignore|overload|this|satisfies)\b/.test(
      declarationsOf(project, member)
        .map((each) => each.getFullText())
        .join(),
    ) ||
    tagOf(member, "type")
  ) {
    return "A comment fixes its type.";
  }
  const classes = withSubclasses(project, owner);
  const isDictated = (each: Owner): boolean =>
    instanceTypeOf(project, each).getStringIndexType() !== undefined ||
    !!instanceTypeOf(project, each)
      .getProperty(name)
      ?.declarations?.some(({ parent }) => ts.isInterfaceDeclaration(parent)) ||
    ancestorsOf(project, each).some(({ type, extended }) => isAny(type) || (!extended && type.getProperty(name)));
  if (classes.some(isDictated)) return "An interface or an index signature dictates its type.";
  if (!areAllVoid(project, name) && !keepsItsType(project, owner)) {
    return "An interface with a method of this name may be given an instance.";
  }
  const isSafe = isUsedPlainly(project, owner) || (areAllNominal(project, name) && isSealed(project, member, owner));
  return isSafe ? undefined : riskOfDerivedTypes(project, owner);
}

/** `void` takes any result. */
const areAllVoid = cached((project, name: string) => signaturesNamed(project, name).every(isVoid));

/** Whether all that have the name are classes with private members, as no double is. */
const areAllNominal = cached((project, name: string): boolean => {
  const isApart = (member: Member, owner = ownerOf(member)): boolean =>
    !!owner && !isStatic(member) && membersOf(project, owner).some(keepsOthersOut);
  return (
    literalsWith(project, name).length + exportsNamed(project, name).length === 0 &&
    membersNamed(project, name).every((each) => isApart(each))
  );
});
