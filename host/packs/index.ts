export { type ErrorCode, HanpenError } from "../core/errors.js";
export type { Credit, PackMeta } from "../core/pack/layout.js";
export type { PackBytes } from "../core/pack/read.js";
export { type EmbedFormat, type EmbedOptions, embedPack } from "./embed.js";
export { type Subset, type SubsetOptions, subsetPack } from "./subset/subset.js";
export { verifyPack } from "./verify.js";
