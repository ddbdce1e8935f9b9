import { assignmentsIn } from "../analysis/findings/assignment.js";
import { labelOfExpression, labelsOf, tellingNodeOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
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
        "`{{object}}` is asked `{{member}}` and the answer is stored. Tell `{{type}}` to do the work, or give it someone to pass the answer to.",
      functionAssignment: "The answer of `{{callee}}()` is stored. Give it a continuation to pass the answer to.",
      move: MOVE_MESSAGE,
    },
  },
  create(context) {
    const [options] = context.options;
    return reportEach(
      context,
      (project, file) => assignmentsIn(project, file, options),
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
