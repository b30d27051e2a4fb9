import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Section } from "../../../host/core/pack/layout.js";
import { loadPack } from "../../../host/core/pack/load.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { instantiatePrintKernel } from "../../../host/print/kernel.js";
import { OLD_FORMS_TAG } from "../../../host/print/old-forms.js";
import { cached, cachedLater, fingerprint } from "../../data/cache.js";
import { describePack } from "../../data/credits.js";
import { ROOT } from "../../data/paths.js";
import type { Alphabet } from "../pen/alphabets.js";
import { alphabetSections, type Calibration, prototypeSection } from "../pen/sections.js";
import { oldFormsOf, PRINT_LANGUAGES, type PrintLanguage, printAlphabet } from "./alphabets.js";
import { buildPrototypes } from "./prototypes.js";
import { templateSections } from "./templates/section.js";

const MAX_PACK_BYTES = 2_000_000;
/** Chosen on typeset pages in faces that no pack has learned. */
const CALIBRATION: Calibration = { temperature: 30, rejectCosine: 0.68, priorWeight: 0.12 };

type Vectors = Record<string, number[][]>;

function networkSections(network: Uint8Array, alphabet: Alphabet, vectors: Vectors): Section[] {
  const prototypes = [...alphabet.keys()].flatMap((label, owner) =>
    vectors[label].map((vector) => ({ owner, vector })),
  );
  return [...alphabetSections(alphabet), section("NETW", network), prototypeSection(prototypes, CALIBRATION)];
}

function oldFormSections(language: PrintLanguage): Section[] {
  const codes = Uint16Array.from([...oldFormsOf(language)].flat(), (character) => character.charCodeAt(0));
  return codes.length > 0 ? [section(OLD_FORMS_TAG, codes, true)] : [];
}

/** Templates do not depend on the network, so they outlast it in the cache. */
export async function cachedTemplates(language: PrintLanguage, alphabet: Alphabet): Promise<Section[]> {
  const sources = ["section", "scanner"].map((name) =>
    readFileSync(join(ROOT, `tools/train/print/templates/${name}.ts`)),
  );
  const key = fingerprint(...sources, JSON.stringify([language, ...alphabet]));
  const stored = await cachedLater(`print-templates-${key}`, async () => {
    const sections = await templateSections(language, alphabet);
    return sections.map((each) => ({ ...each, bytes: Buffer.from(each.bytes).toString("base64") }));
  });
  return stored.map((each) => ({ ...each, bytes: Buffer.from(each.bytes, "base64") }));
}

export interface PackOptions {
  seed: number;
  /** Scales the number of samples. Below 1 the packs are drafts, without templates. */
  effort: number;
}

/** Every print pack, by name. They are built together because they share most of their prototypes. */
export async function buildPrintPacks(network: Uint8Array, options: PackOptions): Promise<Map<string, Uint8Array>> {
  const { kernel } = await instantiatePrintKernel();
  const placeholder = networkSections(network, new Map([["?", 0]]), { "?": [Array(DIMENSIONS).fill(0)] });
  loadPack(kernel, writePack(describePack("print-ja"), placeholder), ["print"]);

  const alphabets = new Map<PrintLanguage, Alphabet>(PRINT_LANGUAGES.map((each) => [each, printAlphabet(each)]));
  const priors = new Map([...alphabets.values()].flatMap((alphabet) => [...alphabet]).sort((a, b) => a[1] - b[1]));
  const key = fingerprint(network, JSON.stringify([options, [...priors]]));
  const vectors = cached(`print-prototypes-${key}`, (): Vectors => {
    const rounded = (vector: Float32Array) => Array.from(vector, (value) => Math.round(1e4 * value));
    return Object.fromEntries(
      Array.from(buildPrototypes(kernel, priors, options), ([c, all]) => [c, all.map(rounded)]),
    );
  });

  const packs = new Map<string, Uint8Array>();
  for (const [language, wanted] of alphabets) {
    const alphabet = new Map([...wanted].filter(([label]) => vectors[label]?.length > 0));
    const meta = describePack(`print-${language}`);
    const templates = options.effort < 1 ? [] : await cachedTemplates(language, wanted);
    const pack = writePack(meta, [
      ...networkSections(network, alphabet, vectors),
      ...oldFormSections(language),
      ...templates,
    ]);
    if (pack.length > MAX_PACK_BYTES) throw new Error(`${meta.name} has ${pack.length} bytes, over ${MAX_PACK_BYTES}`);
    packs.set(meta.name, pack);
  }
  return packs;
}
