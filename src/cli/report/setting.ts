// Where one setting or tag would settle most of a class's reports, and is more honest than refactoring it.
import { isField, isMethod, isPublic, type Member } from "../../analysis/compiler/member.js";
import { isLibrary } from "../../analysis/compiler/origin.js";
import { isAccess, isWritten } from "../../analysis/compiler/syntax.js";
import { membersOf } from "../../analysis/compiler/types.js";
import { contains, isInside } from "../../analysis/compiler/walk.js";
import { changesOwner } from "../../analysis/model/change.js";
import { isToleratedContainer } from "../../analysis/model/container.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { roleOf } from "../../analysis/model/role.js";
import { toleranceOf, withTolerance } from "../../analysis/model/tolerance.js";
import { usesOf } from "../../analysis/uses/uses.js";
import { isGenerated, packageOf } from "../../analysis/uses/world.js";
import { pathFrom } from "../../folders.js";
import { TOLERANCES } from "../../settings.js";
import { ts } from "../../typescript.js";
import type { Cause } from "./causes.js";
import type { Group } from "./groups.js";

export interface Setting {
  readonly advice: string;
  /** The line to paste. */
  readonly paste: string;
  readonly causes: Group<Cause>;
}

const FEWEST_REPORTS = 3;
const HOSTS = /^(?:window|document|navigator|localStorage|sessionStorage|process|globalThis|fs)$/;
const GENERATED_FOLDER = /^(?:.*\/)?_*(?:generated|gen|vendor|third[_-]party)_*(?=\/)/;

/** Takes all the causes of one class. */
export function settingFor(all: Group<Cause>): Setting | undefined {
  const [{ owner, linted }] = all;
  if (!owner) return undefined;
  const { project } = linted;
  const type = `\`${labelOfOwner(owner)}\``;
  const settles = (advice: string, paste: string, [first, ...rest]: readonly Cause[]): Setting | undefined =>
    first && rest.length + 1 >= Math.max(FEWEST_REPORTS, all.length * 0.6)
      ? { advice, paste, causes: [first, ...rest] }
      : undefined;
  const setting = (key: string, list: readonly string[]): string =>
    `settings: { east: { ${key}: [${list.map((each) => JSON.stringify(each)).join(", ")}] } }`;

  const file = owner.getSourceFile();
  // From the package, so that the line means the same from any folder.
  const name = pathFrom(packageOf(project, file), file.fileName);
  const folder = GENERATED_FOLDER.exec(name)?.[0];
  if (folder ?? isGenerated(file)) {
    const glob = folder ? `${folder}/**` : name;
    return settles(
      `${type} is generated or vendored: list it as a library in your ESLint config.`,
      setting("libraries", [glob]),
      all,
    );
  }
  const asks = all.filter(({ kind }) => kind === "decision" || kind === "query" || kind === "anemic-class");
  const tolerant = withTolerance(project, true);
  for (const word of TOLERANCES.filter((each) => !project.settings.tolerate.includes(each))) {
    const isTolerated = ({ member }: Cause): boolean =>
      word === "containers"
        ? isToleratedContainer(tolerant, owner)
        : !!member && toleranceOf(tolerant, member) === word;
    const found = settles(
      `Reports on ${word}, such as ${type}'s, are the model taken literally: tolerate them in your ESLint config, if that is not what you want.`,
      setting("tolerate", [...project.settings.tolerate, word]),
      asks.filter(isTolerated),
    );
    if (found) return found;
  }
  if (asks.length < all.filter(({ kind }) => kind !== "self-query").length) return undefined;
  const members = membersOf(project, owner).filter((member) => !isLibrary(project, member));
  const readsHost = (node: ts.Node): boolean => ts.isIdentifier(node) && HOSTS.test(node.text);
  if (!members.some(isField) && contains(owner, readsHost)) {
    return settles(
      `${type} keeps no state, and answers for something outside: say so in a tag above it.`,
      "/** @west reads from outside the program */",
      asks,
    );
  }
  const isCommand = (member: Member): boolean =>
    isPublic(member) && (changesOwner(project, member) || (isMethod(member) && roleOf(project, member) === "command"));
  const isWrittenTo = (member: Member): boolean =>
    isField(member) &&
    isPublic(member) &&
    usesOf(project, member).some((use) => isAccess(use) && isWritten(use) && !isInside(use, owner));
  if (!ts.isClassLike(owner) || !members.some(isField) || members.some(isCommand) || members.some(isWrittenTo)) {
    return undefined;
  }
  return settles(
    `${type} is only ever asked, and never changed: if it is a value, say so in a tag above it.`,
    "/** @valueObject */",
    asks,
  );
}
