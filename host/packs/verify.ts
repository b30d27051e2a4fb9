import type { PackMeta } from "../core/pack/layout.js";
import { badPack, findSection, openPack, type PackBytes, readContents } from "../core/pack/read.js";
import type { BuildOptions } from "../core/wasm.js";
import { TEMPLATES_TAG } from "../print/templates/section.js";

type Opener = (pack: Uint8Array, options?: BuildOptions) => Promise<unknown>;

const openPen: Opener = async (pack, options) =>
  (await import("../pen/recognizer.js")).createRecognizer({ ...options, pack });

const openPrint: Opener = async (pack, options) => {
  const reader = await (await import("../print/reader.js")).createPageReader({ ...options, pack });
  // Templates are checked when they are first used.
  const method = findSection(readContents(pack), TEMPLATES_TAG) ? "template" : "auto";
  reader.read({ width: 1, height: 1, data: Uint8Array.of(255) }, { method });
};

/** By kind. Each loads only its own reader. */
const OPENERS = new Map<string, Opener>([
  ["pen", openPen],
  ["radical", openPen],
  ["print", openPrint],
  [
    "scene",
    async (scenePack, options) => (await import("../print/reader.js")).createPageReader({ ...options, scenePack }),
  ],
  ["text", async (pack) => (await import("../language/corrector.js")).createCorrector({ pack })],
  ["readings", async (pack) => (await import("../language/pronunciations.js")).openReadings(pack)],
  ["convert", async (pack) => (await import("../language/convert/script-converter.js")).createConverter({ pack })],
]);

/** Checks a pack's length and checksum, then opens it as an application would. Returns what it says of itself. */
export async function verifyPack(pack: PackBytes, options?: BuildOptions): Promise<PackMeta> {
  const { bytes, meta } = openPack(pack);
  const open = OPENERS.get(meta.kind);
  if (!open) throw badPack(`this hanpen does not know packs of the kind ${JSON.stringify(meta.kind)}`);
  await open(bytes, options);
  return meta;
}
