// What the character before says about the next.

import { characterCount, codePointOf, findCharacter, isAllowed } from "../match/characters";
import { characterAt, finish, logitAt, offer, setLogit, shortlistLength, startShortlist } from "../match/shortlist";
import { Status } from "../status";
import { bigramWeight, codePointOfSymbol, liftOf, meritOf, symbolCount, symbolOf } from "./bigrams";

/** From an ASCII character to its full-width form. */
const FULL_WIDTH: i32 = 0xfee0;

/** The symbol before; -1 for none, or for a rare character. */
let previous: i32 = -1;

function checkPack(): Status {
  return characterCount === 0 ? Status.NoPack : symbolCount === 0 ? Status.NoSuchMethod : Status.Ok;
}

/** Sets the code point that comes before all further ink, or none for 0. A mark or digit may be of either width. */
export function setContext(codePoint: i32): Status {
  previous = codePoint === 0 ? -1 : symbolOf(codePoint);
  if (previous < 0 && codePoint > 0x20 && codePoint < 0x7f) previous = symbolOf(codePoint + FULL_WIDTH);
  if (previous < 0 && codePoint > 0xff00 && codePoint < 0xff5f) previous = symbolOf(codePoint - FULL_WIDTH);
  return codePoint === 0 ? Status.Ok : checkPack();
}

/**
 * Lifts what the context favours; how common a character is, its prior has said already.
 * The best logit stays as it was, since context cannot say that ink is a character at all.
 */
export function weighContext(): void {
  if (previous < 0) return;
  let bestBefore: f32 = -Infinity;
  let bestAfter: f32 = -Infinity;
  for (let entry = 0; entry < shortlistLength; entry++) {
    const character = characterAt(entry);
    const lift = liftOf(previous, symbolOf(character < 0 ? ~character : codePointOf(character)));
    bestBefore = max(bestBefore, logitAt(entry));
    setLogit(entry, logitAt(entry) + bigramWeight * lift);
    bestAfter = max(bestAfter, logitAt(entry));
  }
  for (let entry = 0; entry < shortlistLength; entry++) setLogit(entry, logitAt(entry) - bestAfter + bestBefore);
}

/** Makes results of the allowed characters that are likeliest to come next. Returns their number, or a Status. */
export function suggest(top: i32): i32 {
  if (checkPack() !== Status.Ok) return checkPack();
  startShortlist(-Infinity);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const character = findCharacter(codePointOfSymbol(symbol));
    if (character >= 0 && isAllowed(character)) offer(character, meritOf(symbol) + liftOf(previous, symbol));
  }
  return finish(top);
}
