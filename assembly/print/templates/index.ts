// The bitwise template matcher of Lee, Shyu, Huang and Jeng: docs/images.md.

export { describeGlyph } from "./codes";
export { matchTemplates, templateMatchesAddress } from "./match";
export { templateBitmapAddress } from "./matrix";
