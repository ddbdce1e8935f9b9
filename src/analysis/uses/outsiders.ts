// Whether code that nobody here can read may use a member: another package, a framework, a page or a bundler.
import path from "node:path";
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { ancestorsOf, overridesOf, withSubclasses } from "../compiler/heritage.js";
import { importersOf, withAllImporters } from "../compiler/importers.js";
import {
  declarationsOf,
  isDecorated,
  type Member,
  memberTagOf,
  nameOf,
  type Owner,
  ownerOf,
} from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { referencesOf } from "../compiler/references.js";
import { hasModifier } from "../compiler/syntax.js";
import { instanceTypeOf } from "../compiler/types.js";
import { isMentionedUnseen, isUnseen } from "./disk.js";
import { isExposed } from "./exposure.js";
import { SCRIPT } from "./words.js";
import { isClosedWorld, isShared } from "./world.js";

/** Why another package or a framework may use the member. It takes no search. */
export function outsideUserOf(project: Project, member: Member): string | undefined {
  const [owner, file] = [ownerOf(member), member.getSourceFile()];
  const declarations = declarationsOf(project, member);
  if (!owner || declarations.some((each) => ownerOf(each) !== owner)) return "It is declared in several places.";
  if ([owner, ...declarations].some(isDecorated)) return DECORATED;
  if (memberTagOf(project, member, "public")) return "It is tagged `@public`.";
  const isOpen = !isClosedWorld(project, file) || isShared(project, file);
  return isOpen && isExposed(project, member)
    ? "Other packages can use it, and the analysis cannot see them."
    : undefined;
}

const DECORATED = "A decorator may use it.";

/** The same for all users that the program does not show. */
export function unseenUserOf(project: Project, member: Member): string | undefined {
  const [owner, outside] = [ownerOf(member), outsideUserOf(project, member)];
  if (!owner || outside) return outside;
  if (overridesOf(project, member).some(isDecorated)) return DECORATED;
  if (hasTwin(project, owner, nameOf(member))) return "A bundler may swap its class for the other one of that name.";
  if (isMentionedUnseen(project, member)) return "A template or a file outside the program has its name.";
  return frameworkOf(project, owner);
}

const frameworkOf = cached((project, owner: Owner): string | undefined => {
  const classes = withSubclasses(project, owner);
  if (classes.some(isDecorated)) return DECORATED;
  // An element cannot be made without being registered. Without the DOM's types, its base is known only by name.
  const isElement = (each: Owner): boolean =>
    ancestorsOf(project, each).some(({ type, extended }) => extended && type.getSymbol()?.name === "HTMLElement") ||
    (ts.isClassLike(each) &&
      !!each.heritageClauses?.some((clause) => /^extends HTML\w*Element$/.test(clause.getText())));
  return classes.some(isElement) ? "Any page can use the members of a custom element." : undefined;
});

const classesNamed = acrossFiles(
  indexOf(
    (file) =>
      nodesIn<ts.ClassDeclaration>(file, ts.SyntaxKind.ClassDeclaration).filter(({ parent }) => parent === file),
    nameOf,
  ),
);

const exportedClassesNamed = cached((project, name: string): readonly Owner[] => {
  const classes = classesNamed(project, name);
  return classes.length > 1 ? classes.filter((each) => isExported(project, each)) : [];
});

function isExported(project: Project, owner: Owner): boolean {
  return (
    hasModifier(owner, ts.SyntaxKind.ExportKeyword) ||
    (ts.isExternalModule(owner.getSourceFile()) && referencesOf(project, owner).exportedAs.length > 0)
  );
}

function hasTwin(project: Project, owner: Owner, name: string): boolean {
  const twins = exportedClassesNamed(project, nameOf(owner));
  const hasMember = (twin: Owner): boolean => twin !== owner && !!instanceTypeOf(project, twin).getProperty(name);
  return twins.includes(owner) && twins.some(hasMember);
}

/** An export that nothing imports is an entry point, or is swapped in by a bundler. That stops edits, but no report. */
export function unknownUserOf(project: Project, member: Member, owner: Owner): string | undefined {
  const isUnknown = isExportedToNobody(project, member, owner);
  return isUnknown ? "Nothing imports its class, so a framework or a bundler may." : undefined;
}

function isExportedToNobody(project: Project, member: Member, owner: Owner): boolean {
  const file = owner.getSourceFile();
  const importers = importersOf(project, file);
  const isImportedUnseen = (): boolean => isUnseen(project, file, nameOf(owner), "imported");
  if (importers.length === 0 && !file.statements.some(runs)) return isExposed(project, member) && !isImportedUnseen();
  const isPassedOn = importers.some(({ statements }) => statements.some(ts.isExportDeclaration));
  return (
    !isPassedOn && isExported(project, owner) && referencesOf(project, owner).uses.length === 0 && !isImportedUnseen()
  );
}

function runs(statement: ts.Statement): boolean {
  return (
    ts.isExpressionStatement(statement) || ts.isIfStatement(statement) || ts.isIterationStatement(statement, false)
  );
}

/** Whether a file outside the program takes anything from a file that can see this one. The compiler cannot check it. */
export const mayBeHeldUnseen = cached((project, file: ts.SourceFile): boolean =>
  [...withAllImporters(project, file)].some((each) => {
    const module = project.checker.getSymbolAtLocation(each);
    const names = module ? project.checker.getExportsOfModule(module).map(({ name }) => name) : [];
    const classes = nodesIn<ts.ClassDeclaration>(each, ts.SyntaxKind.ClassDeclaration).map(nameOf);
    return (
      !SCRIPT.test(each.fileName) ||
      (module ? names : classes).some(
        (name) => isTakenUnseen(project, each, name) || isUnseen(project, each, name, "imported"),
      )
    );
  }),
);

/** Whether a file outside the program may do anything with an export. A default export is known by its file's name. */
export function isTakenUnseen(project: Project, file: ts.SourceFile, name: string): boolean {
  if (name !== "default") return isUnseen(project, file, name, "values");
  const stem = path.parse(file.fileName.replace(/\/index\.\w+$/, "")).name;
  const paths = Object.entries(project.program.getCompilerOptions().paths ?? {});
  const aliases = paths.flatMap(([alias, targets]) => (targets.some((each) => each.includes(stem)) ? alias : []));
  return [stem, ...aliases].some((each) => isUnseen(project, file, each, "imported"));
}
