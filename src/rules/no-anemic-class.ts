import type { Owner } from "../analysis/compiler/member.js";
import { ownersIn } from "../analysis/compiler/nodes.js";
import { type Project, unlessTooDeep } from "../analysis/compiler/project.js";
import { isAnemic } from "../analysis/findings/anemic-class.js";
import { isWestOwner } from "../analysis/model/exemption.js";
import { labelOfOwner, underlinedOwner } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import type { ts } from "../typescript.js";

export default createRule<[], "anemic">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow classes that have getters and setters but no behaviour" },
    schema: [],
    messages: {
      anemic:
        "`{{type}}` has only getters and setters. Move the code that uses them into it, or make it a plain record.",
    },
  },
  create(context) {
    const find = (project: Project, file: ts.SourceFile): Owner[] =>
      ownersIn(file).filter((owner) => !isWestOwner(owner) && unlessTooDeep(() => isAnemic(project, owner)));
    return reportEach(context, find, (_, owner) => {
      const data = { type: labelOfOwner(owner) };
      return { node: underlinedOwner(owner), messageId: "anemic", data, finding: { owner } };
    });
  },
});
