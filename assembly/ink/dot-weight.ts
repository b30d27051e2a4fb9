// Plain TypeScript too, since training writes this weight into the packs that it prepares ink for.

/** A dot weighs as much as a line of this length over that of all the ink, both in sides of the ink's box. */
export const USUAL_DOT_WEIGHT = 0.3;
