// TypeScript's types are structural, so an instance can be used as a type that its class never mentions. This compares
// member names to tell where that is impossible. Whether an edit compiles is left to the trial.
import { ts } from "../../typescript.js";
import { withSubclasses } from "../compiler/heritage.js";
import { importedModulesIn } from "../compiler/importers.js";
import { isBuiltInNode, isLibrary, ownFilesOf } from "../compiler/library.js";
import { type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { ambientModuleAround, isNominal, isOptional, isStatic } from "../compiler/modifiers.js";
import { indexPerFile } from "../compiler/name-index.js";
import { libraryMembersNamed, membersNamed, nodesIn } from "../compiler/nodes.js";
import { cached, type Project } from "../compiler/project.js";
import { annotationOf } from "../compiler/signature.js";
import { casesOf, instanceTypeOf, isAny, isPrimitive } from "../compiler/types.js";
import { findAll } from "../compiler/walk.js";
import { holdingFilesOf } from "./holders.js";

/** Past this many types with a member of one name, one is assumed to fit. It keeps the work linear. */
const MOST_COMPARED = 100;

/** Whether a value of this type may be an instance of the class, or of a subclass. */
export function mayBeInstanceOf(project: Project, type: ts.Type, owner: Owner): boolean {
  return casesOf(project, type).some((each) => {
    if (isPrimitive(each)) return isAny(each);
    // An instance fits `Record<string, any>`, but no other index signature.
    const entry = each.getStringIndexType();
    const isDictionary = !!entry && !isAny(entry) && each.getProperties().length === 0;
    return !isDictionary && hasMembersOf(project, owner, each, 1);
  });
}

/** Whether the class, or a subclass, has at least this share of the members that the type requires. */
function hasMembersOf(project: Project, owner: Owner, type: ts.Type, share: number): boolean {
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return withSubclasses(project, owner).some((each) => {
    const own = propertiesOf(project, each);
    // A private member is matched only by the same declaration.
    const has = ({ name, valueDeclaration }: ts.Symbol): boolean =>
      valueDeclaration && isNominal(valueDeclaration)
        ? own.get(name)?.valueDeclaration === valueDeclaration
        : own.has(name);
    return required.filter(has).length >= required.length * share;
  });
}

const propertiesOf = cached((project, owner: Owner) => {
  const properties = instanceTypeOf(project, owner).getProperties();
  return new Map(properties.map((property) => [property.name, property]));
});

/** Whether the class has at least this share of the required members of the type that declares `other`. */
function fitsOwnerOf(project: Project, owner: Owner, other: Member, share: number): boolean {
  const target = ownerOf(other);
  if (!target || isStatic(other) || isNominal(other)) return false;
  // The members that are written there rule out nearly every type, before the checker has to resolve its bases.
  const written = [...target.members].filter((each) => !isOptional(each) && !isStatic(each) && nameOf(each));
  const hasEnough = (each: Owner): boolean =>
    written.filter((member) => propertiesOf(project, each).has(nameOf(member))).length >= written.length * share;
  if (!withSubclasses(project, owner).some(hasEnough)) return false;
  return hasMembersOf(project, owner, instanceTypeOf(project, target), share);
}

const signaturesNamed = cached((project, name: string) =>
  membersNamed(project, name).filter(({ parent }) => ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)),
);

/** Whether an interface of the project may be given an instance and need the member. Half is enough, for `Omit<>`. */
export function mayInterfaceNeed(project: Project, member: Member, owner: Owner): boolean {
  const signatures = signaturesNamed(project, nameOf(member));
  return signatures.length > MOST_COMPARED || signatures.some((each) => fitsOwnerOf(project, owner, each, 0.5));
}

/** Whether a library's type may be given an instance and need the member. */
export function mayLibraryNeed(project: Project, member: Member, owner: Owner): boolean {
  // The DOM's types have a small record for almost every field name, so of built-ins only methods and `length` count.
  const isInReach = (other: Member): boolean =>
    isBuiltInNode(project, other)
      ? ts.isMethodSignature(other) || nameOf(other) === "length"
      : holdingFilesOf(project, owner).some((file) => importsLibraryOf(project, file, other));
  return libraryMembersNamed(project, nameOf(member)).some(
    (other) => fitsOwnerOf(project, owner, other, 1) && isInReach(other),
  );
}

/** Whether a library may call the method through a type of its own, and read the result. */
export function mayLibraryRead(project: Project, method: Member): boolean {
  const [owner, name] = [ownerOf(method), nameOf(method)];
  const mayBeGiven = (other: Member): boolean => {
    if (!owner || fitsOwnerOf(project, owner, other, 1)) return true;
    if (isBuiltInNode(project, other) || !ts.isInterfaceDeclaration(other.parent)) return false;
    // `Partial<Hooks>` makes every member optional, so any class may be given as that.
    return isOptional(other) || mappingsOf(project, other.parent.name.text).length > 0;
  };
  // All of Node's modules are in the program, whether or not anything imports them.
  const isLoaded = (node: ts.Node): boolean =>
    !ambientModuleAround(node) || ownFilesOf(project).some((file) => importsLibraryOf(project, file, node));
  const declared = libraryMembersNamed(project, name).filter((other) => returnsSomething(other) && mayBeGiven(other));
  return [...declared, ...mappingsOf(project, JSON.stringify(name))].some(isLoaded);
}

function importsLibraryOf(project: Project, file: ts.SourceFile, declaration: ts.Node): boolean {
  const library = libraryOf(declaration);
  return importedModulesIn(project, file).some((module) => libraryOf(module) === library);
}

/** The name of the ambient module, or the folder of the package, that a node is in. */
function libraryOf(node: ts.Node): string {
  const { fileName } = node.getSourceFile();
  const folder = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(fileName)?.[0];
  return ambientModuleAround(node)?.name.text.replace(/^node:/, "") ?? folder ?? fileName;
}

/** Whether a library's member can be called, and does not promise to ignore the result. */
function returnsSomething(member: Member): boolean {
  const { kind } = annotationOf(member) ?? {};
  if (ts.isFunctionLike(member) || ts.isFunctionTypeNode((member as ts.PropertySignature).type ?? member)) {
    return !ts.isAccessor(member) && kind !== ts.SyntaxKind.VoidKeyword;
  }
  return /=>|Function|Callback|Handler|Hook|Fn/.test(annotationOf(member)?.getText() ?? "");
}

/** Where libraries map a type's name, as in `Partial<Hooks>`, or a quoted key, as in `Record<"before", Hook>`. */
const mappingsOf = cached((project, word: string): ts.Node[] => {
  const bare = word.replaceAll('"', "");
  return project.program
    .getSourceFiles()
    .filter((file) => isLibrary(project, file) && !isBuiltInNode(project, file) && file.text.includes(bare))
    .flatMap((file) => mappedWordsIn(file).get(word) ?? []);
});

const mappedWordsIn = indexPerFile(
  (file) => {
    const aliases = nodesIn<ts.TypeAliasDeclaration>(file, ts.SyntaxKind.TypeAliasDeclaration);
    const references = nodesIn<ts.TypeReferenceNode>(file, ts.SyntaxKind.TypeReference);
    const sources = [
      ...references.map(({ typeName, typeArguments }) => MAPS.test(typeName.getText()) && typeArguments?.[0]),
      ...nodesIn<ts.MappedTypeNode>(file, ts.SyntaxKind.MappedType).map((each) => each.typeParameter.constraint),
    ];
    return sources
      .flatMap((source) => source || [])
      .map((source) => aliases.find(({ name }) => name.text === source.getText())?.type ?? source)
      .flatMap((source) => findAll(source, (node) => ts.isIdentifier(node) || ts.isStringLiteral(node)));
  },
  (word) => (ts.isIdentifier(word) ? word.text : JSON.stringify(word.text)),
);

const MAPS = /^(?:Partial|Pick|Omit|Record)$/;
