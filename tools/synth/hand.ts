import type { Random } from "../common/random.js";
import type { Polyline } from "../data/shapes/geometry.js";
import type { Donors } from "./donors.js";

/** The habits behind one sample. */
export interface Hand {
  random: Random;
  /** 0 is print style; 1 hardly lifts the pen. */
  cursiveness: number;
  /** Scales jitter and warping; about 1 in training. */
  strength: number;
  /** Scales the shifts of single strokes: those of a simple character have more room to wander. */
  room: number;
  /** Han shapes come from brush fonts, and have strokes to spare. In other scripts every curve and tick counts. */
  han: boolean;
  /** Components of other characters to borrow: from their reference shapes, and from traced hands. */
  donors?: Donors;
  tracedDonors?: Donors;
}

/** A stroke on its way from a reference shape to ink. */
export interface Draft {
  points: Polyline;
  /** Sorts strokes into writing order. */
  order: number;
  /** Strokes of one component share a group: they are joined and reordered more readily. */
  group: object;
}
