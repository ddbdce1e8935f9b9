import { ts } from "../../typescript.js";
import { cached } from "../cache.js";
import { familyOf, lineageOf } from "../heritage.js";
import { acrossFiles, indexOf } from "../lookup.js";
import { isNominal, isOwner, isStatic, type Member, nameOf, type Owner, ownerOf } from "../member.js";
import { isLibrary } from "../origin.js";
import { membersByNameIn, membersNamed, nodesIn } from "../outline.js";
import type { Project } from "../project.js";
import { callTaking, lastNameOf } from "../syntax.js";
import { instanceTypeOf } from "../types.js";

type Literal = ts.ObjectLiteralExpression | ts.JsxAttributes;

/** Another type with a member of the same name, such that by names alone it or the class could be used as the other. */
export type Lookalike = Owner | Literal;

interface Shape {
  readonly names: ReadonlySet<string>;
  /** What it takes to be used as one; `undefined` if only an instance will do. */
  readonly required: readonly string[] | undefined;
}

/** Only a lookalike can need a member, or imitate it, and most members have none. */
export function* lookalikesOf(project: Project, member: Member): Generator<Lookalike> {
  yield* ownLookalikesOf(project, member);
  yield* libraryLookalikesOf(project, member);
}

function* ownLookalikesOf(project: Project, member: Member): Generator<Lookalike> {
  const owner = ownerOf(member);
  if (!owner) return;
  const family = familyShapesOf(project, member);
  const { all, structural } = declarersOf(project, nameOf(member));
  for (const other of family.some((kin) => kin.required) ? all : structural) {
    if (isOwner(other) && (lineageOf(project, other).includes(owner) || lineageOf(project, owner).includes(other))) {
      continue;
    }
    const shape = shapeOf(project, other);
    if (family.some((kin) => fits(kin, shape) || fits(shape, kin))) yield other;
  }
}

function* libraryLookalikesOf(project: Project, member: Member): Generator<Lookalike> {
  const family = familyShapesOf(project, member);
  for (const other of libraryDeclarersOf(project, nameOf(member))) {
    // What it declares itself rules out nearly all, before the checker has to resolve what it inherits.
    const isWanted = (each: ts.ClassElement | ts.TypeElement): boolean =>
      !isStatic(each) && nameOf(each) !== "" && !(each as ts.TypeElement).questionToken;
    const hasOwn = ({ names }: Shape): boolean =>
      other.members.every((each) => !isWanted(each) || names.has(nameOf(each)));
    if (family.some((kin) => hasOwn(kin) && fits(kin, shapeOf(project, other)))) yield other;
  }
}

/** Whether a lookalike has all that the member's class requires. */
export function hasStandIn(project: Project, member: Member): boolean {
  const family = familyShapesOf(project, member).filter((kin) => kin.required);
  for (const other of family.length > 0 ? ownLookalikesOf(project, member) : []) {
    const shape = shapeOf(project, other);
    if (shape.names.has("") || family.some((kin) => fits(shape, kin))) return true;
  }
  return false;
}

function familyShapesOf(project: Project, member: Member): Shape[] {
  const owner = ownerOf(member);
  return owner ? familyOf(project, owner).map((kin) => shapeOf(project, kin)) : [];
}

function fits(source: Shape, target: Shape): boolean {
  return target.required?.every((name) => source.names.has(name)) ?? false;
}

const shapeOf = cached((project, type: Lookalike): Shape => {
  if (isOwner(type)) {
    const properties = instanceTypeOf(project, type).getProperties();
    const required = properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
    const isStructural = !properties.some(({ declarations }) => declarations?.some(isNominal));
    return { names: new Set(properties.map(({ name }) => name)), required: isStructural ? required : undefined };
  }
  const names = type.properties.map(nameOf);
  // A spread, or what `Object.assign` is given, can add up to anything.
  const call = callTaking(type);
  const isPartial = names.includes("") || (!!call && lastNameOf(call.expression) === "assign");
  return { names: new Set(names), required: isPartial ? [] : names };
});

export const literalsWith = acrossFiles(
  indexOf(
    (file) => nodesIn<Literal>(file, ts.SyntaxKind.ObjectLiteralExpression, ts.SyntaxKind.JsxAttributes),
    (literal) => literal.properties.map(nameOf),
  ),
);

function ownersOf(members: readonly Member[]): Owner[] {
  return [
    ...new Set(
      members.filter((member) => !isStatic(member) && !isNominal(member)).flatMap((member) => ownerOf(member) ?? []),
    ),
  ];
}

const declarersOf = cached((project, name: string): { all: Lookalike[]; structural: Lookalike[] } => {
  const all = [...ownersOf(membersNamed(project, name)), ...literalsWith(project, name)];
  return { all, structural: all.filter((each) => !isPlainlyNominal(project, each)) };
});

/** Its own members are enough to tell for most classes, which spares the checker. */
const isPlainlyNominal = cached(
  (_, type: Lookalike): boolean => isOwner(type) && type.members.some((own) => isNominal(own) && !isStatic(own)),
);

const libraryDeclarersOf = cached((project, name: string): Owner[] => {
  const files = project.program.getSourceFiles().filter((file) => isLibrary(project, file));
  return ownersOf(files.flatMap((file) => membersByNameIn(file).get(name) ?? []));
});
