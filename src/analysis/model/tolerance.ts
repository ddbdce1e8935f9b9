// The queries that `tolerate: ["promises", "immutables"]` allows. See `view.ts` and `container.ts` for the other two.
import { TOLERANCES } from "../../settings.js";
import { ts } from "../../typescript.js";
import { callOf, isAccess } from "../compiler/access.js";
import { namesOf, overridesOf, withBaseClasses, withSubclasses } from "../compiler/heritage.js";
import { isLibrary } from "../compiler/library.js";
import { type Member, type Owner, ownerOf } from "../compiler/member.js";
import { isDecorated, isNominal, isPublic, isReadonly, isStatic } from "../compiler/modifiers.js";
import { runsLater } from "../compiler/operations.js";
import { isTestDouble } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { returnsPromise } from "../compiler/promise.js";
import { isField, isMethod } from "../compiler/signature.js";
import { membersAt } from "../compiler/site.js";
import { isFunctionValue, isThisKeyword } from "../compiler/syntax.js";
import { membersOf } from "../compiler/types.js";
import { contains } from "../compiler/walk.js";
import { isPlainGetter, isSignal } from "./accessor.js";
import { changesOwner, isFieldChange } from "./change.js";
import { commandStyleOf, isPlainlyCommand } from "./command.js";

export const toleranceOf = cached((project, query: Member): "promises" | "immutables" | undefined => {
  const { tolerate } = project.settings;
  if (!ownerOf(query) || isStatic(query)) return undefined;
  if (tolerate.includes("immutables") && isOfImmutable(project, query)) return "immutables";
  const isAsync = tolerate.includes("promises") && returnsPromise(project, query);
  return isAsync && !changesOwner(project, query) ? "promises" : undefined;
});

function isOfImmutable(project: Project, query: Member): boolean {
  const owner = ownerOf(query);
  if (!owner) return false;
  // A plain `getName()` is still reported, since a `readonly` field would say the same.
  if (ts.isClassLike(owner)) return isImmutable(project, owner) && !(isMethod(query) && isPlainGetter(project, query));
  // An interface is immutable if all the classes that implement it are.
  if (hasMutator(project, owner)) return false;
  const isReal = (each: Member): boolean =>
    ts.isClassLike(ownerOf(each) ?? each) && !isTestDouble(project, each, owner);
  const implementations = overridesOf(project, query).filter(isReal);
  return implementations.length > 0 && implementations.every((each) => isOfImmutable(project, each));
}

const isImmutable = cached((project, owner: Owner): boolean => {
  if (hasMutator(project, owner)) return false;
  const classes = withSubclasses(project, owner).filter((each) => !isTestDouble(project, each, owner));
  return !classes.some((each) => hasMutator(project, each)) && !classes.some((each) => changesItself(project, each));
});

/** Whether the type has a public command, a setter, a writable public field or a signal. */
const hasMutator = cached((project, owner: Owner): boolean => {
  const members = membersOf(project, owner);
  const open = members.filter(isPublic);
  // Nobody changes the fields of an event, even if they are not `readonly`.
  const isEvent = namesOf(project, owner).some((name) => name.endsWith("Event"));
  const isWritable = (each: Member): boolean =>
    ts.isSetAccessor(each) || (isField(each) && !isReadonly(each) && !isEvent);
  const isCommand = (each: Member): boolean =>
    isMethod(each) && ["void", "receiver", "failure"].includes(commandStyleOf(project, each) ?? "");
  // Annotations are tried first, since they need no checker.
  if (open.some((each) => isPlainlyCommand(each) || isWritable(each))) return true;
  return open.some(isCommand) || members.some((each) => isSignal(project, each));
});

/**
 * Whether a public method or a callback changes the instance. A helper that only the constructor calls does not count.
 */
function changesItself(project: Project, owner: Owner): boolean {
  const isCallableByOthers = (each: Member): boolean => !isNominal(each) || isDecorated(each);
  const isCallback = (node: ts.Node): boolean =>
    isFunctionValue(node) && !ts.isPropertyDeclaration(node.parent) && runsLater(node);
  const changesLater = (node: ts.Node): boolean => {
    if (!ts.isExpression(node) || ts.isIdentifier(node)) return false;
    const named = isAccess(node) && isThisKeyword(node.expression) ? membersAt(project, node) : [];
    // `setInterval(this.tick)`, or `setInterval(() => this.tick())`.
    const isHandedOut = named.some(isMethod) && !callOf(node);
    const isLate =
      isHandedOut || ts.findAncestor(node, (each) => (ts.isClassElement(each) ? "quit" : isCallback(each)));
    return !!isLate && (isFieldChange(project, node) || named.some((each) => changesOwner(project, each)));
  };
  return (
    membersOf(project, owner).some((each) => isCallableByOthers(each) && changesOwner(project, each)) ||
    withBaseClasses(project, owner).some((each) => !isLibrary(project, each) && contains(each, changesLater))
  );
}

/** The project with every `tolerate` option on, or with none. */
export const withTolerance = cached((project, isTolerant: boolean): Project => {
  const tolerate = isTolerant ? TOLERANCES : [];
  const isSame = project.settings.tolerate.length === tolerate.length;
  return isSame ? project : { ...project, settings: { ...project.settings, tolerate }, caches: new Map() };
});
