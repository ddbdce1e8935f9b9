import { assignmentsIn } from "../analysis/findings/assignment.js";
import { labelOfExpression, labelsOf, tellingNodeOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { reportedElsewhere } from "../eslint/rules-in-force.js";
import { MOVE_MESSAGE, suggestMove } from "../eslint/suggest-move.js";

type Options = [{ checkProperties: boolean; checkFunctions: boolean }];
type MessageId = "assignment" | "functionAssignment" | "move";

export default createRule<Options, MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow assigning an answer from another object" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          checkProperties: { type: "boolean", description: "Whether to check reads of accessors and fields too." },
          checkFunctions: {
            type: "boolean",
            description: "Whether to check the project's functions, static methods and self-queries too.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ checkProperties: false, checkFunctions: false }],
    messages: {
      assignment:
        "The value of `{{member}}` is taken out of `{{object}}` and stored. Move the code that uses it into `{{type}}`, or pass `{{type}}` a callback for it. To allow it, tag `{{member}}` `/** @west <reason> */`.",
      functionAssignment: "The value of `{{callee}}()` is stored. Have it pass the value to a callback instead.",
      move: MOVE_MESSAGE,
    },
  },
  create(context) {
    const [options] = context.options;
    return reportEach(
      context,
      (project, file) => assignmentsIn(project, file, options, reportedElsewhere(context, project, file)),
      (project, assigned) =>
        "site" in assigned
          ? {
              node: tellingNodeOf(assigned),
              messageId: "assignment",
              data: labelsOf(project, assigned),
              suggest: suggestMove(context, project, assigned),
            }
          : {
              node: assigned.expression,
              messageId: "functionAssignment",
              data: { callee: labelOfExpression(assigned.expression) },
            },
    );
  },
});
