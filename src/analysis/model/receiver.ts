import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { ancestorsOf, isInstanceOf } from "../compiler/heritage.js";
import {
  aliasOf,
  declarationsOf,
  headOf,
  isAmbient,
  isField,
  isPublic,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
} from "../compiler/member.js";
import { isBuiltIn, isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { isThis, symbolBehind } from "../compiler/reference.js";
import {
  casesOf,
  constraintOf,
  instanceTypeOf,
  isAny,
  isCallable,
  membersOf,
  ownersOfType,
  presentTypeOf,
  typeAt,
} from "../compiler/types.js";
import { isProtocol } from "./exemption.js";
import { isMarkedValue, isValue } from "./value.js";

export type Kind = "unknown" | "self" | "library" | "value" | "object" | "data";

const DATA_NAME = /(?:Props|Options|Config)$/;
const CALLBACK_NAME = /^on\p{Lu}/u;
const LOOKED_THROUGH = new Set(["Readonly", "Pick"]);
const UNION_ORDER: Kind[] = ["unknown", "library", "data", "value", "object"];
const INTERSECTION_ORDER: Kind[] = ["unknown", "value", "object", "library"];

/** The kind of an expression, or of what a pattern takes apart. */
export function kindOf(project: Project, receiver: ts.Expression | ts.BindingPattern): Kind {
  const isExpression = ts.isExpression(receiver);
  const source = isExpression ? receiver : receiver.parent.initializer;
  if (source && isThis(project, source)) return "self";
  const type = typeAt(project, receiver);
  const kind = kindOfType(project, type);
  if (kind !== "object") return kind;
  const seen = lookThrough(project, presentTypeOf(project, type));
  if (ts.findAncestor(receiver, (node) => ts.isClassLike(node) && isInstanceOf(project, seen, node))) return "self";
  // Narrowing `Result<T>` to `Ok<T>` leaves it a value.
  const symbol = isExpression ? symbolBehind(project, receiver) : undefined;
  const declared = symbol && presentTypeOf(project, project.checker.getTypeOfSymbol(symbol));
  return declared && kindOfType(project, declared) === "value" ? "value" : kind;
}

export const kindOfType: (project: Project, type: ts.Type) => Kind = cached((project, type) => {
  const named = kindOfAlias(project, type) ?? (type.isUnion() && kindOfAlias(project, presentTypeOf(project, type)));
  if (named) return named;
  const cases = casesOf(project, type);
  if (cases.length === 1 && cases[0] && cases[0] !== type) {
    return kindOfAlias(project, cases[0]) ?? kindOfCase(project, cases[0]);
  }
  const kinds = cases.map((each) => kindOfCase(project, each));
  return (
    kindOfAlias(project, constraintOf(project, type)) ?? UNION_ORDER.find((kind) => kinds.includes(kind)) ?? "data"
  );
});

function kindOfAlias(project: Project, type: ts.Type): Kind | undefined {
  const alias = type.aliasSymbol?.declarations?.[0];
  if (!alias || isAny(type)) return undefined;
  return isMarkedValue(project, alias) ? "value" : DATA_NAME.test(nameOf(alias)) ? "data" : undefined;
}

function kindOfCase(project: Project, type: ts.Type): Kind {
  const parts = tsutils.intersectionConstituents(type);
  const kinds = parts.map((part): Kind => {
    if (isAny(part)) return "unknown";
    const [owner] = ownersOfType(lookThrough(project, part));
    return owner ? kindOfOwner(project, owner) : "data";
  });
  const kind = INTERSECTION_ORDER.find((each) => kinds.includes(each)) ?? "data";
  // Callbacks mixed with data are props, also when the two are written apart.
  const hasMethod = (part: ts.Type, index: number): boolean =>
    kinds[index] === "object" && part.getProperties().some((each) => !each.declarations?.every(ts.isPropertySignature));
  return kind === "object" && kinds.includes("data") && !parts.some(hasMethod) ? "data" : kind;
}

/** The type that `Readonly<>`, `Pick<>` or `Omit<>` was applied to, and any other type itself. */
export function lookThrough(project: Project, type: ts.Type): ts.Type {
  const mapping = type.getSymbol()?.declarations?.[0];
  const alias = mapping && ts.isMappedTypeNode(mapping) ? aliasOf(mapping) : undefined;
  if (!alias || !LOOKED_THROUGH.has(alias.name.text) || !isLibrary(project, alias)) return type;
  const argument = isBuiltIn(project, type.aliasSymbol) ? type.aliasTypeArguments?.[0] : undefined;
  if (argument) return lookThrough(project, constraintOf(project, argument));
  // Under an alias of the user's the argument is gone, but the members still know where they came from.
  const member = type.getProperties()[0]?.declarations?.[0];
  const owner = member && ownerOf(member);
  return owner ? instanceTypeOf(project, owner) : type;
}

export const kindOfOwner = cached((project, owner: Owner): Kind => {
  const merged = ownersOfType(instanceTypeOf(project, owner));
  if (merged.some((each) => isLibrary(project, each)) || describesPlatform(project, owner)) return "library";
  const ancestors = ancestorsOf(project, owner).map(({ type }) => type);
  // What an unresolved ancestor demands cannot be known.
  if (ancestors.some(isAny)) return "unknown";
  if (isValue(project, owner)) return "value";
  const head = headOf(owner);
  const isError = ancestors.some((type) => type.getSymbol()?.name === "Error" && isBuiltIn(project, type.getSymbol()));
  if (isError || ts.isTypeLiteralNode(head) || DATA_NAME.test(nameOf(head))) return "data";
  return hasBehaviour(project, owner) ? "object" : "data";
});

/** `interface Decoder` beside `declare const Decoder`, or a `…Constructor`: the project's words for a class it did not write. */
function describesPlatform(project: Project, owner: Owner): boolean {
  const head = headOf(owner);
  const isDeclaredValue = (each: ts.Declaration): boolean => ts.isVariableDeclaration(each) && isAmbient(each);
  return (
    !ts.isClassLike(owner) &&
    (nameOf(head).endsWith("Constructor") || declarationsOf(project, head).some(isDeclaredValue))
  );
}

function hasBehaviour(project: Project, owner: Owner): boolean {
  const members = membersOf(project, owner).filter((member) => !isLibrary(project, member));
  const isFunctionProperty = (member: Member): boolean =>
    ts.isPropertySignature(member) && isCallable(project, typeAt(project, member));
  const hasData =
    ts.isIntersectionTypeNode(owner.parent) ||
    members.some((member) => (isField(member) || ts.isGetAccessor(member)) && !isFunctionProperty(member));
  const isBehaviour = (member: Member): boolean => {
    if (ts.isClassLike(owner)) return !isField(member) && isPublic(member);
    return ts.isMethodSignature(member) || ts.isMethodDeclaration(member) || (!hasData && isFunctionProperty(member));
  };
  return members.some(
    (member) => isBehaviour(member) && !(hasData && CALLBACK_NAME.test(nameOf(member))) && !isProtocol(project, member),
  );
}
