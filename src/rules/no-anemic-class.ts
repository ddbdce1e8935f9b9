import { ownersIn } from "../analysis/compiler/nodes.js";
import { isAnemic } from "../analysis/findings/anemic-class.js";
import { isWestOwner } from "../analysis/model/exemption.js";
import { labelOfOwner, tellingNodeOfOwner } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";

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
    return reportEach(
      context,
      (_, file) => ownersIn(file),
      (project, owner) =>
        !isWestOwner(owner) && isAnemic(project, owner)
          ? { node: tellingNodeOfOwner(owner), messageId: "anemic", data: { type: labelOfOwner(owner) } }
          : undefined,
    );
  },
});
