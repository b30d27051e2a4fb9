export { type ErrorCode, HanpenError } from "../core/errors.js";
export { type DownloadOptions, type DownloadProgress, downloadPack } from "../packs/download.js";
export {
  type DecodedImage,
  decodeImage,
  type ImageFile,
  openImage,
  openImageFile,
  readImageFile,
} from "./image/decode.js";
export { bundledPackPath, readBundledPack, readPackFile } from "./packs.js";
export { type UpdateOptions, updatePack } from "./update-pack.js";
