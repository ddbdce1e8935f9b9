import { decisionsIn, narrows, tellingNodeOfAsk } from "../analysis/findings/decision.js";
import { tellAfter } from "../analysis/findings/tell.js";
import { labelsOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { MOVE_MESSAGE, suggestMove } from "../eslint/suggest-move.js";

type Options = [{ report: "all" | "ask-then-tell"; allowTypeGuards: boolean }];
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
        "`{{object}}` is asked `{{member}}` to decide what happens next. Move the decision into `{{type}}`, and hand it what to do.",
      askThenTell: "`{{object}}` is asked `{{member}}` and then told `{{command}}`. Move the decision into `{{type}}`.",
      askThenWrite:
        "`{{object}}` is asked `{{member}}` and then has `{{command}}` set. Move the decision into `{{type}}`.",
      move: MOVE_MESSAGE,
    },
  },
  create(context) {
    const [{ report: scope, allowTypeGuards }] = context.options;
    return reportEach(context, decisionsIn, (project, { test, asks }) => {
      const offending = asks
        .filter(({ answer }) => !(allowTypeGuards && narrows(project, answer)))
        .map((ask) => ({ ...ask, tell: tellAfter(project, test, ask.answer) }));
      const ask = offending.find(({ tell }) => tell) ?? (scope === "all" ? offending[0] : undefined);
      if (!ask) return undefined;
      const { answer, tell } = ask;
      const report = { node: tellingNodeOfAsk(ask), suggest: suggestMove(context, project, answer) };
      const data = labelsOf(project, answer);
      if (!tell) return { ...report, messageId: "decision", data };
      const messageId = tell.node === tell.site ? "askThenWrite" : "askThenTell";
      return { ...report, messageId, data: { ...data, command: labelsOf(project, tell).member } };
    });
  },
});
