import { ts } from "../../typescript.js";
import { append, cached } from "../compiler/cache.js";
import { isNominal, isOwner, nameOf, type Owner } from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { callTaking, lastNameOf } from "../compiler/syntax.js";
import { instanceTypeOf } from "../compiler/types.js";

type Literal = ts.ObjectLiteralExpression | ts.JsxAttributes;

/** What has members: a class, an interface, or a literal of a type or a value. */
export type Shaped = Owner | Literal;

/** A type by its member names alone. */
export interface Shape {
  readonly names: ReadonlySet<string>;
  /** What it takes to be used as one; `undefined` if only an instance will do. */
  readonly required: readonly string[] | undefined;
}

export const shapeOf = cached((project, type: Shaped): Shape => {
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

export function fits(source: Shape, target: Shape): boolean {
  return target.required?.every((name) => source.names.has(name)) ?? false;
}

export const literalsWith = acrossFiles(
  indexOf(
    (file) => nodesIn<Literal>(file, ts.SyntaxKind.ObjectLiteralExpression, ts.SyntaxKind.JsxAttributes),
    (literal) => literal.properties.map(nameOf),
  ),
);

type Test = (type: Shaped) => boolean;

/** Each answers whether one of the types passes the test, and does as its name says. */
export interface Catalogue {
  readonly someFits: (target: Shape, test: Test) => boolean;
  readonly someTakes: (source: Shape, test: Test) => boolean;
}

/** A fit needs every required name, so only the rarest is looked up, and a class is not compared with all its namesakes. */
export const catalogueOf = cached((project, types: readonly Shaped[]): Catalogue => {
  const having = new Map<string | undefined, Shaped[]>([[undefined, [...types]]]);
  for (const type of types) for (const name of shapeOf(project, type).names) append(having, name, type);
  const rarestOf = (names: readonly string[]): string | undefined =>
    names.toSorted((a, b) => (having.get(a)?.length ?? 0) - (having.get(b)?.length ?? 0))[0];
  const requiring = new Map<string | undefined, Shaped[]>();
  for (const type of types) {
    const { required } = shapeOf(project, type);
    if (required) append(requiring, rarestOf(required), type);
  }
  return {
    someFits(target, test) {
      const candidates = target.required && having.get(rarestOf(target.required));
      return !!candidates?.some((each) => test(each) && fits(shapeOf(project, each), target));
    },
    someTakes(source, test) {
      const takes: Test = (each) => test(each) && fits(source, shapeOf(project, each));
      return [undefined, ...source.names].some((name) => requiring.get(name)?.some(takes));
    },
  };
});
