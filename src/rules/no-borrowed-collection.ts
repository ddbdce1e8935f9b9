import type { Project } from "../analysis/compiler/project.js";
import { isCopy, mayBeMutated } from "../analysis/findings/borrowed-collection.js";
import { findingOfAnswer } from "../analysis/findings/finding.js";
import { type Answer, answersIn } from "../analysis/model/destination.js";
import { labelsOf, underlined } from "../analysis/model/label.js";
import { createRule, optionsSchema, reportEach } from "../eslint/create-rule.js";
import { reportedElsewhere } from "../eslint/rules-in-force.js";
import type { ts } from "../typescript.js";

export default createRule<[{ report: "all" | "mutation" }], "iterated" | "mutated">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow iterating or mutating a collection that another object handed out" },
    schema: optionsSchema({
      report: {
        type: "string",
        enum: ["all", "mutation"],
        description: "Whether to report iteration too, or only changes.",
      },
    }),
    defaultOptions: [{ report: "all" }],
    messages: {
      iterated:
        "`{{object}}` hands out `{{member}}`, which is iterated here. Move the loop into `{{type}}`, or give it a method that takes a callback for each item.",
      mutated:
        "`{{object}}` hands out `{{member}}`, which is changed here behind its back. Give `{{type}}` a method that makes the change.",
    },
  },
  create(context) {
    const [{ report }] = context.options;
    const find = (project: Project, file: ts.SourceFile): Answer<"collection">[] => {
      const answers = answersIn(project, file, "collection", report === "all" ? undefined : mayBeMutated);
      const taken = answers.length > 0 ? reportedElsewhere(context, project, file) : new Set();
      return answers.filter(({ site }) => !taken.has(site));
    };
    return reportEach(context, find, (project, answer) => {
      const { use } = answer.destination;
      if (use === "iterated" ? report === "mutation" : isCopy(project, answer)) return undefined;
      // A cache keeps no rule that a method could protect, so filling one makes no lead.
      const isWorthMoving = use === "mutated" && !/cache/i.test(answer.name);
      const finding = findingOfAnswer(answer, isWorthMoving ? "borrowed-collection" : undefined);
      return { node: underlined(answer), messageId: use, data: labelsOf(project, answer), finding };
    });
  },
});
