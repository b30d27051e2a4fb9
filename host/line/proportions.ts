// How large each kind of character is written in a row, and where. Shape alone cannot tell つ from っ, or 0 from 。.

import { kanaPairs, SMALL_KANA } from "../core/kana.js";
import type { Geometry } from "./groups.js";

type Range = readonly [least: number, most: number];

/** Ranges are in character sizes, and leaving one costs the square of the distance. */
interface Kind {
  /** Of the longer side. */
  size: Range;
  /** The least width in a horizontal row, and height in a vertical one. */
  along: number;
  offset: Range;
  /** In nats: pieces of Han characters pass easily for letters and marks. */
  cost: number;
}

/** Standard deviations of a character that is too small, too large, too short along its row, or out of place. */
const TOO_SMALL = 0.05;
const TOO_LARGE = 0.08;
const TOO_SHORT = 0.1;
const OUT_OF_PLACE = 0.08;

const CENTRED: Range = [-0.12, 0.12];
const ANYWHERE: Range = [-0.5, 0.5];
const FULL: Kind = { size: [0.76, 1.08], along: 0.66, offset: CENTRED, cost: 0 };
const NARROW: Kind = { ...FULL, size: [0.7, 1.08], along: 0.54 };

/** Marks that cling to the word before them. */
export const CLOSING_MARKS = /[、。,.，!?:;)]/;

/** The first whose pattern matches applies. A second kind, if there is one, is for vertical rows. */
const KINDS: readonly [RegExp, horizontal: Kind, vertical?: Kind][] = [
  [/[、。,.，]/, { size: [0, 0.34], along: 0, offset: [0.2, 0.55], cost: 2 }],
  [/[·・]/, { size: [0, 0.15], along: 0, offset: CENTRED, cost: 3 }],
  [/[“”"']/, { size: [0.1, 0.4], along: 0, offset: [-0.55, -0.2], cost: 3 }],
  [new RegExp(`[${SMALL_KANA}]`), { size: [0.3, 0.62], along: 0.25, offset: [0.05, 0.35], cost: 0 }],
  [
    /[一ー二…~=-]/,
    { size: [0.6, 1.15], along: 0.55, offset: CENTRED, cost: 0 },
    { size: [0.7, 1.1], along: 0, offset: CENTRED, cost: 4 },
  ],
  [/[くしりうノリト]/, { size: [0.64, 1.05], along: 0.3, offset: CENTRED, cost: 0.5 }],
  [/[ぁ-ヿ]/, { size: [0.7, 1.05], along: 0.52, offset: CENTRED, cost: 0 }],
  [/[日月目白自口卜了丫]/, NARROW],
  [/[acemnorsuvwxz]/, { size: [0.35, 0.68], along: 0.3, offset: [-0.05, 0.3], cost: 2.5 }],
  [/[:;：；「」『』]/, { size: [0.3, 0.9], along: 0, offset: ANYWHERE, cost: 3.5 }],
  [/[ㄱ-ㅣ]/, { ...FULL, size: [0.55, 1.05], along: 0.45, cost: 4 }],
  [/[0-9]/, { size: [0.6, 1.08], along: 0, offset: [-0.15, 0.15], cost: 2 }],
  [/[!-~！-～《》]/, { size: [0.6, 1.08], along: 0, offset: [-0.15, 0.2], cost: 3 }],
];

/** Most candidates match no pattern, and one test says so. */
const ANY_KIND = new RegExp(KINDS.map(([pattern]) => pattern.source).join("|"));

/** Characters that are drawn alike. Whichever the recogniser names, size and place choose among them. */
const TWINS: readonly string[] = [...kanaPairs(), ..."cC sS vV wW xX zZ uU pP 。o0O〇ㅇ .·・ 、丶 ,，'".split(" ")];
/** Down a vertical row the long-vowel mark is an upright line. */
const UPRIGHT_TWINS = new Set("ー丨1lI");

const twinsByCharacter = new Map(TWINS.flatMap((twins) => [...twins].map((character) => [character, twins] as const)));

export function twinsOf(text: string, vertical: boolean): Iterable<string> {
  return vertical && UPRIGHT_TWINS.has(text) ? UPRIGHT_TWINS : (twinsByCharacter.get(text) ?? [text]);
}

function kindOf(text: string, vertical: boolean): Kind {
  if (!ANY_KIND.test(text)) return FULL;
  const [, horizontalKind = FULL, verticalKind = horizontalKind] = KINDS.find(([pattern]) => pattern.test(text)) ?? [];
  return vertical ? verticalKind : horizontalKind;
}

/** Half the square of a distance in deviations; beyond two, it grows only linearly. */
function excess(value: number, [least, most]: Range, deviation: number): number {
  const distance = Math.max(least - value, value - most, 0) / deviation;
  return distance < 2 ? (distance * distance) / 2 : 2 * distance - 2;
}

/** The cost, in nats, of a character having this box. */
export function misfit(text: string, { along, across, offset }: Geometry, vertical: boolean): number {
  const kind = kindOf(text, vertical);
  const size = Math.max(along, across);
  return (
    kind.cost +
    excess(size, kind.size, size < kind.size[0] ? TOO_SMALL : TOO_LARGE) +
    excess(along, [kind.along, Infinity], TOO_SHORT) +
    excess(offset, kind.offset, OUT_OF_PLACE)
  );
}
