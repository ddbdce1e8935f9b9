import type { Project } from "../analysis/compiler/project.js";
import { type Assigned, type AssignmentOptions, assignmentsIn } from "../analysis/findings/assignment.js";
import { findingOfAnswer } from "../analysis/findings/finding.js";
import { startOfChain, wrecksIn } from "../analysis/findings/train-wreck.js";
import { labelOfExpression, labelsOf, underlined } from "../analysis/model/label.js";
import { createRule, optionsSchema, reportEach } from "../eslint/create-rule.js";
import { inForce, reportedElsewhere } from "../eslint/rules-in-force.js";
import { MOVE_MESSAGE, suggestMove } from "../eslint/suggest-move.js";
import type { ts } from "../typescript.js";

type MessageId = "assignment" | "functionAssignment" | "move";

export default createRule<[AssignmentOptions], MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow assigning an answer from another object" },
    hasSuggestions: true,
    schema: optionsSchema({
      checkProperties: { type: "boolean", description: "Whether to check reads of accessors and fields too." },
      checkFunctions: {
        type: "boolean",
        description: "Whether to check the project's functions, static methods and self-queries too.",
      },
    }),
    defaultOptions: [{ checkProperties: false, checkFunctions: false }],
    messages: {
      assignment:
        "The value of `{{member}}` is taken out of `{{object}}` and stored. Move the code that uses it into `{{type}}`, or allow it with `/** @west <reason> */` on `{{member}}`.",
      functionAssignment: "The value of `{{callee}}()` is stored. Have it pass the value to a callback instead.",
      move: MOVE_MESSAGE,
    },
  },
  create(context) {
    const [options] = context.options;
    const find = (project: Project, file: ts.SourceFile): Assigned[] => {
      const taken = reportedElsewhere(context, project, file);
      // `const id = essay.getAuthor().getId()` is one chain, and gets one report.
      const wrecks = inForce(context, "trainWrecks").length > 0 ? wrecksIn(project, file, taken) : [];
      const starts = new Set(wrecks.map(({ site }) => startOfChain(site)));
      return assignmentsIn(project, file, options, (site) => taken.has(site) || starts.has(startOfChain(site)));
    };
    return reportEach(context, find, (project, assigned) => {
      if (!("site" in assigned)) {
        const data = { callee: labelOfExpression(assigned.expression) };
        return { node: assigned.expression, messageId: "functionAssignment", data };
      }
      const finding = findingOfAnswer(assigned);
      const [data, suggest] = [labelsOf(project, assigned), suggestMove(context, project, finding)];
      return { node: underlined(assigned), messageId: "assignment", data, finding, suggest };
    });
  },
});
