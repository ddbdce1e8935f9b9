import { publicMembersIn } from "../analysis/findings/declaration.js";
import { askersOf } from "../analysis/findings/self-query.js";
import { labelOfMember, labelOfOwner } from "../analysis/label.js";
import { nameNodeOf, ownerOf } from "../analysis/member.js";
import { createRule, offer, reportEach } from "../create-rule.js";
import { hide } from "../edits/hide.js";

export default createRule<[], "selfOnly" | "testsOnly" | "hide">({
  name: "allow-self-query",
  meta: {
    type: "suggestion",
    docs: { description: "Require queries that only their own class uses to be private" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      selfOnly: "Only `{{type}}` itself asks `{{member}}`. Make it {{modifier}}, so that nothing else starts to.",
      testsOnly:
        "Only tests ask `{{type}}` for `{{member}}`. Test what it tells a listener instead, then hide or remove the query.",
      hide: "Make it {{modifier}}. {{risk}}",
    },
  },
  create(context) {
    return reportEach(context, publicMembersIn, (project, member) => {
      const askers = askersOf(project, member);
      if (!askers) return undefined;
      const node = nameNodeOf(member);
      const data = { type: labelOfOwner(ownerOf(member)), member: labelOfMember(member) };
      if (askers === "tests") return { node, messageId: "testsOnly", data };
      const modifier = { modifier: askers };
      return {
        node,
        messageId: "selfOnly",
        data: { ...data, ...modifier },
        ...offer(hide(project, member, askers), "hide", modifier),
      };
    });
  },
});
