// Finds the classes for which one line in the ESLint config is a better answer than any refactoring.
import { isGenerated, relativeNameOf } from "../../analysis/compiler/package.js";
import type { Project } from "../../analysis/compiler/project.js";
import type { Finding } from "../../analysis/findings/finding.js";
import { isToleratedContainer } from "../../analysis/model/container.js";
import { toleranceOf, withTolerance } from "../../analysis/model/tolerance.js";
import { TOLERANCES } from "../../settings.js";

export interface Setting {
  readonly advice: string;
  /** The line to paste. */
  readonly paste: string;
}

const GENERATED_FOLDER = /^(?:.*\/)?_*(?:generated|gen|vendor|third[_-]party)_*(?=\/)/;

/** The setting under which this would not be reported. */
export function settingFor(project: Project, { owner, member, refactoring }: Finding): Setting | undefined {
  if (!owner) return undefined;
  const file = owner.getSourceFile();
  const name = relativeNameOf(project, file);
  const folder = GENERATED_FOLDER.exec(name)?.[0];
  if (folder ?? isGenerated(file)) {
    const advice = `${folder ?? name} is generated or vendored. List it as a library in your ESLint config.`;
    return { advice, paste: lineOfConfig("libraries", [folder ? `${folder}/**` : name]) };
  }
  const { tolerate } = project.settings;
  if (refactoring || tolerate.length === TOLERANCES.length) return undefined;
  const tolerant = withTolerance(project, true);
  const word = isToleratedContainer(tolerant, owner) ? "containers" : member && toleranceOf(tolerant, member);
  if (!word || tolerate.includes(word)) return undefined;
  const advice = `These reports are on ${word}. If you do not want those, tolerate them in your ESLint config.`;
  return { advice, paste: lineOfConfig("tolerate", [...tolerate, word]) };
}

function lineOfConfig(key: string, words: readonly string[]): string {
  return `settings: { east: { ${key}: [${words.map((each) => JSON.stringify(each)).join(", ")}] } }`;
}
