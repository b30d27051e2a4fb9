// The print module's whole interface. Only numbers cross it: host/print/kernel.ts.

export { findCharacter } from "../match/characters";
export { bestOdds, resultsAddress } from "../match/shortlist";
export { embedMaps as embed } from "../network/map-network";
export { findComponents } from "./components";
export { drawGlyph } from "./glyph-maps";
export { cropBitmap, readGlyph } from "./glyphs";
export { loadPack, loadScenePack, reservePack } from "./pack";
export { pagePitch, recordsAddress, reservePage } from "./page";
export { histogramAddress, repaintPanel, tracePanel } from "./panels";
export { findPaper, polarity, setLevelThreshold, setThresholds } from "./paper";
export { convertBand, countAlpha, countGreys, invertPage } from "./pixels";
export { aimRules, eraseRule, findRules } from "./rules";
export { drawDetectorInput } from "./scene/detector-input";
export { buildPyramid, reserveScene } from "./scene/pyramid";
export { detectText, embedWindow, findGlyphs, nameGlyph } from "./scene/read";
export { finishRibbon, reserveRibbon, sampleSlice } from "./scene/ribbon";
export { smoothBox } from "./smooth";
export { finishStrip, sampleStrip, sumAcross } from "./strip";
export { describeGlyph, matchTemplates, templateBitmapAddress, templateMatchesAddress } from "./templates/index";
