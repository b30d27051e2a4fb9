import { findSection } from "../../core/pack/read.js";
import type { Positions } from "../shared/model.js";
import { checkSection, type Sections, sizedSection } from "../shared/sections.js";
import { SETTINGS_TAG } from "./tables/layout.js";

/** The parameters of every stage. Margins and penalties are in nats; a weight of 0 turns its stage off. */
export interface Settings {
  /** θ1 and θ2: how far behind the first a candidate may be, absolutely and relative to the first's distance. */
  theta1: number;
  theta2: number;
  /** Added to every distance. Near 0, the ratio that θ2 bounds is huge behind any confident first candidate. */
  leastDistance: number;
  /** The share of the probability outside the first candidate that goes to unlisted syllables. 0 also skips the shortlist. */
  supplement: number;
  /** How much the other candidates lose when the first has a score of 1. */
  caution: number;
  /** Weighs the connectivity and emission probabilities. */
  morphology: number;
  tagging: number;
  /** λ2 of the smoothed mutual information. Its other term, a word's own frequency, is the chart's emission. */
  cooccurrence: number;
  syllables: number;
  /** For reading two eojeols where no space was written. */
  missingSpace: number;
  /** For stopping inside a morpheme. Infinity where the text is known to be whole. */
  unfinished: number;
  /** Whether a word outside the dictionary may be a common noun as well as a name. It never changes the text. */
  unknownCommonNouns: boolean;
  /** A morpheme, or a path, is dropped when it is this far behind the best. */
  chartMargin: number;
  beamMargin: number;
  /** The most paths that go on from one place. */
  beamWidth: number;
}

/** For a pack that has no settings of its own. */
export const CORRECTION: Readonly<Settings> = {
  theta1: 14,
  theta2: 400,
  leastDistance: 0.02,
  supplement: 0.1,
  caution: 1.25,
  morphology: 0.45,
  tagging: 0.4,
  cooccurrence: 0.6,
  syllables: 0.5,
  missingSpace: 3.5,
  unfinished: 2,
  unknownCommonNouns: false,
  chartMargin: 7,
  beamMargin: 6,
  beamWidth: 12,
};

/** The settings that depend on a pack's tables, and so travel in it, in this order. The others only bound the search. */
// biome-ignore format: a row for each stage
export const PACK_SETTINGS = [
  "theta1", "theta2", "leastDistance", "supplement", "caution",
  "morphology", "tagging", "cooccurrence", "syllables", "missingSpace", "unfinished",
] as const;

export function readSettings(pack: Sections): Settings {
  const settings = { ...CORRECTION };
  if (!findSection(pack, SETTINGS_TAG)) return settings;
  sizedSection(pack, SETTINGS_TAG, Float64Array, PACK_SETTINGS.length).forEach((value, i) => {
    const name = PACK_SETTINGS[i];
    // Within this range, no score underflows.
    checkSection(value >= 0.001 && value <= (name === "theta2" ? 1e6 : 50), SETTINGS_TAG, `has a bad ${name}`);
    settings[name] = value;
  });
  return settings;
}

export const ANALYSIS: Readonly<Settings> = {
  ...CORRECTION,
  morphology: 1,
  tagging: 1,
  cooccurrence: 0,
  syllables: 0,
  missingSpace: 7,
  unfinished: Number.POSITIVE_INFINITY,
  unknownCommonNouns: true,
  chartMargin: 30,
  beamMargin: 22,
  beamWidth: 32,
};

/** A lattice with fewer than one space in this many positions was written without them. */
const UNSPACED_RUN = 12;
const UNSPACED_PENALTY = 0.7;

/** Where the writer leaves out spaces as a rule, a missing one costs little. */
export function fitSpacing(settings: Settings, positions: Positions): Settings {
  const spaces = positions.reduce((count, [{ text }]) => count + (text.trim() === "" ? 1 : 0), 0);
  return positions.length > UNSPACED_RUN * (spaces + 1) ? { ...settings, missingSpace: UNSPACED_PENALTY } : settings;
}
