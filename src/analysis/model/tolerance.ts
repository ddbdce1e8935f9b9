// Which queries `settings.east.tolerate` lets be, by what they are. Views go by where the answer ends: see `view.ts`.
import { TOLERANCES } from "../../settings.js";
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { namesOf, overridesOf, withBaseClasses, withSubclasses } from "../compiler/heritage.js";
import {
  isDecorated,
  isField,
  isMethod,
  isNominal,
  isPublic,
  isReadonly,
  isStatic,
  type Member,
  type Owner,
  ownerOf,
} from "../compiler/member.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { givesPromise } from "../compiler/promise.js";
import { membersAt } from "../compiler/site.js";
import { callOf, isAccess, isFunctionValue, isThisKeyword } from "../compiler/syntax.js";
import { membersOf } from "../compiler/types.js";
import { contains } from "../compiler/walk.js";
import { isPlainGetter } from "./accessor.js";
import { changesOwner, fieldChangedBy, runsInPlace } from "./change.js";
import { commandStyleOf, isPlainlyCommand } from "./command.js";
import { isSignal } from "./signal.js";

export const toleranceOf = cached((project, query: Member): "promises" | "immutables" | undefined => {
  const { tolerate } = project.settings;
  if (!ownerOf(query) || isStatic(query)) return undefined;
  if (tolerate.includes("immutables") && isOfImmutable(project, query)) return "immutables";
  return tolerate.includes("promises") && givesPromise(project, query) && !changesOwner(project, query)
    ? "promises"
    : undefined;
});

function isOfImmutable(project: Project, query: Member): boolean {
  const owner = ownerOf(query);
  if (!owner) return false;
  const overrides = (): readonly Member[] =>
    overridesOf(project, query).filter((each) => ts.isClassLike(ownerOf(each) ?? each));
  const onlyHandsOutField = (each: Member): boolean => isMethod(each) && isPlainGetter(project, each);
  if (ts.isClassLike(owner)) return isImmutable(project, owner) && !onlyHandsOutField(query);
  // An interface is what its classes are.
  return (
    !hasWayIn(project, owner) && overrides().length > 0 && overrides().every((each) => isOfImmutable(project, each))
  );
}

const isImmutable = cached((project, owner: Owner): boolean => {
  if (hasWayIn(project, owner)) return false;
  const classes = withSubclasses(project, owner);
  return !classes.some((each) => hasWayIn(project, each)) && !classes.some((each) => changesItself(project, each));
});

/** A command, a setter or a writable public field. A signal changes by ways of its own. */
const hasWayIn = cached((project, owner: Owner): boolean => {
  const members = membersOf(project, owner);
  const open = members.filter(isPublic);
  // An event tells what has happened, and nobody changes that, `readonly` or not.
  const isEvent = namesOf(project, owner).some((name) => name.endsWith("Event"));
  const isWritable = (each: Member): boolean =>
    ts.isSetAccessor(each) || (isField(each) && !isReadonly(each) && !isEvent);
  const isCommand = (each: Member): boolean =>
    isMethod(each) && ["void", "receiver", "failure"].includes(commandStyleOf(project, each) ?? "");
  return (
    open.some((each) => isPlainlyCommand(each) || isWritable(each)) ||
    open.some(isCommand) ||
    members.some((each) => isSignal(project, each))
  );
});

/** By a method that others can call, or by a callback. What only its constructor calls is part of making it. */
function changesItself(project: Project, owner: Owner): boolean {
  const members = membersOf(project, owner);
  const isCalledByOthers = (each: Member): boolean => !isNominal(each) || isDecorated(each);
  const changesLater = (node: ts.Node): boolean => {
    const named = isAccess(node) && isThisKeyword(node.expression) ? membersAt(project, node) : [];
    const isHandedOut = named.some(isMethod) && !callOf(node);
    if (!isHandedOut && !ts.findAncestor(node, (each) => (ts.isClassElement(each) ? "quit" : isCallback(each)))) {
      return false;
    }
    return fieldChangedBy(project, node) !== undefined || named.some((each) => changesOwner(project, each));
  };
  const isCallback = (node: ts.Node): boolean =>
    isFunctionValue(node) && !ts.isPropertyDeclaration(node.parent) && !runsInPlace(project, node);
  return (
    members.some((each) => isCalledByOthers(each) && changesOwner(project, each)) ||
    withBaseClasses(project, owner).some(
      (each) =>
        !isLibrary(project, each) &&
        contains(each, (node) => (isAccess(node) || ts.isCallExpression(node)) && changesLater(node)),
    )
  );
}

/** The same project as it would be judged with all four words, or with none. */
export const withTolerance = cached((project, isTolerant: boolean): Project => {
  const tolerate = isTolerant ? TOLERANCES : [];
  const isSame = project.settings.tolerate.length === tolerate.length;
  return isSame ? project : { ...project, settings: { ...project.settings, tolerate }, caches: new Map() };
});
