import { pastLimit } from "../core/errors.js";

/** In UTF-16 units: a line, a JSON record or a run of XML text. 100,000 points with long decimals take a fifth. */
export const MAX_RECORD_LENGTH = 32_000_000;
/** A record that is too long is passed over to reach the next, but only this far, since it may never end. */
export const MAX_SKIPPED_LENGTH = 4 * MAX_RECORD_LENGTH;
/** Of JSON values, XML elements and parentheses. */
export const MAX_NESTING = 64;
/** In one JSON record. These bound what parsing it allocates, which its length alone does not. */
export const MAX_JSON_CONTAINERS = 1_250_000;
export const MAX_JSON_VALUES = 4_000_000;
/** In UTF-16 units: an XML tag with its attributes, or a UNIPEN statement other than points. */
export const MAX_TAG_LENGTH = 1_000_000;

/** A sample may be a whole line of writing, so these are above the recogniser's limits for one character. */
export const MAX_SAMPLE_POINTS = 1_000_000;
export const MAX_SAMPLE_STROKES = 100_000;
/** In UTF-16 units. */
export const MAX_LABEL_LENGTH = 10_000;

export const TOO_DEEP = pastLimit("levels of nesting", MAX_NESTING);

/**
 * InkML and UNIPEN name their strokes, so points wait in memory for the sample that names them. Each element,
 * component or segment counts as `ELEMENT_WEIGHT` points.
 */
export const MAX_HELD_POINTS = 2_000_000;
export const ELEMENT_WEIGHT = 10;
/** After this many more points, the samples that are complete are given out. A smaller file is judged as a whole. */
export const RELEASE_POINTS = 250_000;
/** How many times over the samples of a file may use its points, so that references cannot multiply without bound. */
export const MAX_REUSE = 16;
