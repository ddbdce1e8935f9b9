import type { Project } from "../analysis/compiler/project.js";
import {
  type Ask,
  type DecisionOptions,
  reportedDecisionsIn,
  tellingNodeOfAsk,
} from "../analysis/findings/decision.js";
import { labelsOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { announce } from "../eslint/rules-in-force.js";
import { MOVE_MESSAGE, suggestMove } from "../eslint/suggest-move.js";
import type { ts } from "../typescript.js";

type Options = [DecisionOptions];
type MessageId = "decision" | "askThenTell" | "askThenWrite" | "move";

export default createRule<Options, MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow deciding on an answer from another object" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          report: {
            type: "string",
            enum: ["all", "ask-then-tell"],
            description:
              "Whether to report every decision, or only those after which the same object is told something.",
          },
          allowTypeGuards: {
            type: "boolean",
            description: "Whether `this is T` methods and the discriminants of unions of classes may be tested.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ report: "all", allowTypeGuards: true }],
    messages: {
      decision:
        "This condition depends on `{{member}}` of `{{object}}`. Move the test into a method of `{{type}}`, with what follows from it or a callback for that. To allow it, tag `{{member}}` `/** @west <reason> */`.",
      askThenTell:
        "`{{object}}` is asked `{{member}}` and then told `{{command}}`. Give `{{type}}` one method that does both, so that no caller can forget the test.",
      askThenWrite:
        "`{{object}}` is asked `{{member}}` and then has `{{command}}` set. Give `{{type}}` one method that does both, so that no caller can forget the test.",
      move: MOVE_MESSAGE,
    },
  },
  create(context) {
    const [options] = context.options;
    announce(context, { decisions: options });
    const find = (project: Project, file: ts.SourceFile): Ask[] =>
      reportedDecisionsIn(project, file, options).flatMap(({ asks }) => asks.slice(0, 1));
    return reportEach(context, find, (project, ask) => {
      const { answer, tell } = ask;
      const report = { node: tellingNodeOfAsk(ask), suggest: suggestMove(context, project, answer) };
      const data = labelsOf(project, answer);
      if (!tell) return { ...report, messageId: "decision", data };
      const messageId = tell.node === tell.site ? "askThenWrite" : "askThenTell";
      return { ...report, messageId, data: { ...data, command: labelsOf(project, tell).member } };
    });
  },
});
