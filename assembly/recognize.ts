import { weighContext } from "./context/context";
import { pathLength } from "./ink/path";
import { adapt, isNearLesson, recall } from "./learn/recall";
import { characterCount } from "./match/characters";
import { prototypeCount, temperature } from "./match/prototypes";
import { rank } from "./match/rank";
import { bringBestForward, finish, logitAt } from "./match/shortlist";
import { sieve } from "./match/sieve";
import { embedFirst, embedRest, hasSecondOpinion } from "./network/cascade";
import { sureLead } from "./pack/tuning";
import { shortlistBegun, shortlistFinished } from "./radicals/read";
import { rescore } from "./radicals/rescore";
import { nodeCount } from "./radicals/tree";
import { Status } from "./status";

enum Method {
  /** Whatever the pack has; with both, the radical models rescore the network's best. */
  Auto = 0,
  Network = 1,
  Hmm = 2,
  /** The radical models, on a character that is not finished. */
  Partial = 3,
  /** The first network alone, however unsure it is: a third of the work, for ink that is likely to be no character. */
  Glance = 4,
}

function match(): void {
  adapt();
  sieve();
  rank();
}

/** Lessons were embedded by all the networks, so only all of them can tell how near the ink is to one. */
function isSure(method: Method): bool {
  if (isNearLesson) return false;
  return method === Method.Glance || bringBestForward(2) < 2 || logitAt(0) - logitAt(1) >= temperature * sureLead;
}

/** Reads the prepared ink. Returns how many results there are, at most `top`, or a negative Status. */
export function recognize(top: i32, method: Method): i32 {
  if (characterCount === 0) return Status.NoPack;
  const usesNetwork =
    method === Method.Network || method === Method.Glance || (method === Method.Auto && prototypeCount > 0);
  if (<u32>method > <u32>Method.Glance || (usesNetwork ? prototypeCount : nodeCount) === 0) return Status.NoSuchMethod;
  if (pathLength === 0) return 0;
  if (usesNetwork) {
    embedFirst();
    match();
    if (hasSecondOpinion() && !isSure(method)) {
      embedRest();
      match();
    }
    if (method === Method.Auto) rescore();
    recall();
  } else if (method === Method.Partial) shortlistBegun();
  else shortlistFinished();
  weighContext();
  return finish(top);
}
