import { cached } from "../compiler/cache.js";
import { isField, type Member, signatureOf } from "../compiler/member.js";
import { declaredResultOf } from "../compiler/types.js";

/** A field that holds one of Angular's signals. Calling it reads its owner's state. */
export const isSignal = cached((project, member: Member): boolean => {
  if (!isField(member) || signatureOf(member)) return false;
  const type = declaredResultOf(project, member);
  const symbol = type.aliasSymbol ?? type.getSymbol();
  return !!symbol && /Signal(?:With\w+)?$/.test(symbol.name) && type.getCallSignatures().length > 0;
});
