// Tells whether code outside the program may use a member: another package, a framework, a template or a bundler.
import { ts } from "../../typescript.js";
import { ancestorsOf, overridesOf, withSubclasses } from "../compiler/heritage.js";
import { importersOf } from "../compiler/importers.js";
import { declarationsOf, type Member, memberTagOf, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isDecorated } from "../compiler/modifiers.js";
import { acrossFiles, indexPerFile } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { isClosedWorld, isShared } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { referencesTo } from "../compiler/symbols.js";
import { instanceTypeOf } from "../compiler/types.js";
import { isInside } from "../compiler/walk.js";
import { isMentionedUnseen, isUnseen } from "./disk.js";
import { holdersOf, isExposed } from "./holders.js";
import { moduleNameOf, SCRIPT, type Words } from "./words.js";

const DECORATED = "A decorator may use it.";

/** Why another package or a framework may use the member. These tests are cheap, so callers make them first. */
export function reasonForExternalUse(project: Project, member: Member): string | undefined {
  const [owner, file] = [ownerOf(member), member.getSourceFile()];
  const declarations = declarationsOf(project, member);
  if (!owner || declarations.some((each) => ownerOf(each) !== owner)) return "It is declared in several places.";
  if ([owner, ...declarations].some(isDecorated)) return DECORATED;
  if (memberTagOf(project, member, "public")) return "It is tagged `@public`.";
  const isOpen = !isClosedWorld(project, file) || isShared(project, file);
  return isOpen && isExposed(project, owner) ? "Other packages may use it." : undefined;
}

/** Why anything that the program does not show may use the member. */
export function reasonForUnseenUse(project: Project, member: Member): string | undefined {
  const [owner, outside] = [ownerOf(member), reasonForExternalUse(project, member)];
  if (!owner || outside) return outside;
  const classes = withSubclasses(project, owner);
  if ([...classes, ...overridesOf(project, member)].some(isDecorated)) return DECORATED;
  if (classes.some((each) => isCustomElement(project, each))) return "Any page can use a custom element's members.";
  if (hasTwin(project, owner, nameOf(member))) return "A bundler may swap its class for another of the same name.";
  return isMentionedUnseen(project, member) ? "A template or a file outside the program has its name." : undefined;
}

function isCustomElement(project: Project, owner: Owner): boolean {
  // Without the DOM's types, the base class is known only by its name.
  const namesElement = (clause: ts.Node): boolean => /^extends HTML\w*Element$/.test(clause.getText());
  if (ts.isClassLike(owner) && owner.heritageClauses?.some(namesElement)) return true;
  return ancestorsOf(project, owner).some(({ type, extended }) => extended && type.getSymbol()?.name === "HTMLElement");
}

const classesNamed = acrossFiles(
  indexPerFile((file) => nodesIn<ts.ClassDeclaration>(file, ts.SyntaxKind.ClassDeclaration), nameOf),
);

const exposedClassesNamed = cached((project, name: string): readonly Owner[] => {
  const classes = classesNamed(project, name);
  return classes.length > 1 ? classes.filter((each) => isExposed(project, each)) : [];
});

/** `web/vault.ts` and `desktop/vault.ts` both export a `Vault`, and an alias chooses between them. */
function hasTwin(project: Project, owner: Owner, name: string): boolean {
  const twins = exposedClassesNamed(project, nameOf(owner));
  const hasMember = (twin: Owner): boolean => twin !== owner && !!instanceTypeOf(project, twin).getProperty(name);
  return twins.includes(owner) && twins.some(hasMember);
}

/** A class that is exported and never imported may be an entry point. Its members are reported, but not autofixed. */
export function riskOfUnusedExport(project: Project, owner: Owner): string | undefined {
  const file = owner.getSourceFile();
  if (!ts.isExternalModule(file) || !isExposed(project, owner)) return undefined;
  // The class is in use if another file imports something that holds it, or if its own file runs and uses it.
  const importers = importersOf(project, file);
  for (const holder of importers.length > 0 ? holdersOf(project, owner) : []) {
    if (holder.file !== file) return undefined;
  }
  const isLoaded = importers.length > 0 || file.statements.some(runsOnLoad);
  const isUsedHere = ts.isClassExpression(owner) || referencesTo(project, owner).some((use) => !isInside(use, owner));
  const isUsed =
    (isLoaded && isUsedHere) || isUnseen(project, file, nameOf(owner), "imported") || isHeldUnseen(project, owner);
  return isUsed ? undefined : "Nothing imports its class, so a framework or a bundler may.";
}

function runsOnLoad(statement: ts.Statement): boolean {
  const isLoop = ts.isIterationStatement(statement, false);
  return ts.isExpressionStatement(statement) || ts.isIfStatement(statement) || isLoop;
}

/** Whether a template, or a file outside the program, can get at an instance. No trial can check that code. */
export const isHeldUnseen = cached((project, owner: Owner): boolean => {
  for (const { file, name, kind } of holdersOf(project, owner)) {
    const has = (word: string, as: keyof Words): boolean => isUnseen(project, file, word, as);
    const isInMarkup = !SCRIPT.test(file.fileName) && has(name, "rendered");
    const importedAs = kind === "export" ? [name, moduleNameOf(file.fileName)] : [];
    if (isInMarkup || importedAs.some((word) => has(word, "imported") && has(word, "values"))) return true;
  }
  return false;
});
