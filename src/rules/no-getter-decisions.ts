import type { Project } from "../analysis/compiler/project.js";
import { type Ask, type DecisionOptions, reportedDecisionsIn } from "../analysis/findings/decision.js";
import { findingOfAnswer } from "../analysis/findings/finding.js";
import { labelsOf, underlined } from "../analysis/model/label.js";
import { toleranceAt } from "../analysis/model/message.js";
import { createRule, optionsSchema, reportEach } from "../eslint/create-rule.js";
import { announce } from "../eslint/rules-in-force.js";
import { MOVE_MESSAGE, suggestMove } from "../eslint/suggest-move.js";
import type { ts } from "../typescript.js";

type MessageId = "decision" | "askThenTell" | "askThenWrite" | "move";

export default createRule<[DecisionOptions], MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow deciding on an answer from another object" },
    hasSuggestions: true,
    schema: optionsSchema({
      report: {
        type: "string",
        enum: ["all", "ask-then-tell"],
        description: "Whether to report every decision, or only those after which the same object is told something.",
      },
      allowTypeGuards: {
        type: "boolean",
        description: "Whether `this is T` methods and the discriminants of unions of classes may be tested.",
      },
    }),
    defaultOptions: [{ report: "all", allowTypeGuards: true }],
    messages: {
      decision:
        "This condition depends on `{{member}}` of `{{object}}`. Move the decision into `{{type}}`, or allow it with `/** @west <reason> */` on `{{member}}`.",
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
      // No lead is made of a repository, which is asked and told by design, nor of a test on a part's state.
      const isWorthMoving = tell && !ask.isAboutPart && !toleranceAt(project, answer);
      const finding = findingOfAnswer(answer, isWorthMoving ? "ask-then-tell" : undefined);
      const node = ask.node === answer.node ? underlined(answer) : ask.node;
      const report = { node, finding, suggest: suggestMove(context, project, finding) };
      const data = labelsOf(project, answer);
      if (!tell) return { ...report, messageId: "decision", data };
      const messageId = tell.node === tell.site ? "askThenWrite" : "askThenTell";
      return { ...report, messageId, data: { ...data, command: labelsOf(project, tell).member } };
    });
  },
});
