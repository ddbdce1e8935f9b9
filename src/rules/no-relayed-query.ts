import type { Project } from "../analysis/compiler/project.js";
import { findingOfAnswer } from "../analysis/findings/finding.js";
import { type Answer, answersIn } from "../analysis/model/destination.js";
import { labelsOf, underlined } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import type { ts } from "../typescript.js";

export default createRule<[], "relayed">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow asking an object only to pass the answer on" },
    schema: [],
    messages: {
      relayed:
        "`{{object}}` is asked `{{member}}` and the answer is passed on. Pass `{{type}}` whatever needs the value, and let it hand the value over.",
    },
  },
  create(context) {
    const find = (project: Project, file: ts.SourceFile): Answer[] => answersIn(project, file, "relayed");
    return reportEach(context, find, (project, answer) => {
      const data = labelsOf(project, answer);
      return { node: underlined(answer), messageId: "relayed", data, finding: findingOfAnswer(answer) };
    });
  },
});
