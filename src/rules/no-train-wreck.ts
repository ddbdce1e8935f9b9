import type { Project } from "../analysis/compiler/project.js";
import { findingOfAnswer } from "../analysis/findings/finding.js";
import { wrecksIn } from "../analysis/findings/train-wreck.js";
import type { Answer } from "../analysis/model/destination.js";
import { labelsOf, underlined } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { announce, reportedElsewhere } from "../eslint/rules-in-force.js";
import type { ts } from "../typescript.js";

export default createRule<[], "trainWreck">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow reaching through one object to another" },
    schema: [],
    messages: {
      trainWreck:
        "This reaches through `{{member}}` of `{{object}}` to `{{next}}`. Give `{{type}}` a method for the job, so that only it knows its parts.",
    },
  },
  create(context) {
    announce(context, { trainWrecks: true });
    const find = (project: Project, file: ts.SourceFile): Answer<"chain">[] =>
      wrecksIn(project, file, reportedElsewhere(context, project, file));
    return reportEach(context, find, (project, answer) => ({
      node: underlined(answer),
      messageId: "trainWreck",
      data: { ...labelsOf(project, answer), next: labelsOf(project, answer.destination.next).member },
      finding: findingOfAnswer(answer),
    }));
  },
});
