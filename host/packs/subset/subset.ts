import { badOption, describeValue, HanpenError } from "../../core/errors.js";
import { SECTION_ALIGNMENT, type Section } from "../../core/pack/layout.js";
import { badPack, findSection, openPack, type Pack, type PackBytes, sectionBytes } from "../../core/pack/read.js";
import { section, writePack } from "../../core/pack/write.js";
import { LINE_TAG } from "../../line/weights.js";
import { BIGRAMS_TAG, type Bigrams, readBigrams } from "../../pen/bigrams.js";
import { NETWORK_TAGS } from "../../pen/kernel.js";
import { readLabels } from "../../pen/labels.js";
import { checkMethod, type Method, methodsOf } from "../../pen/method.js";
import { checkOnly } from "../../pen/only.js";
import { NO_CHARACTER } from "../../print/characters.js";
import { isVerticalForm } from "../../print/scene/labels.js";
import { TEMPLATES_TAG } from "../../print/templates/section.js";
import { verifyPack } from "../verify.js";
import { cutBigrams } from "./bigrams.js";
import { characterSections } from "./characters.js";
import { cutPrototypes } from "./prototypes.js";
import { cutRadicals, RADICAL_TAGS } from "./radicals.js";
import { cutRarities, isSceneNetwork } from "./scenes.js";
import { cutTemplates } from "./templates.js";

export interface SubsetOptions {
  /** Any text, or a list of characters. By default, all of the pack's. */
  characters?: string | Iterable<string>;
  /** The most that the new pack may take. The large trajectory network, then the rarest characters, are left out until it fits. */
  maxBytes?: number;
  /** Keep only what this method needs. `auto`, the default, keeps the network, and the radical HMMs or templates. */
  method?: Method;
  /** Whether to keep the bigrams, which only native programs use. By default they are the first to make room. */
  bigrams?: boolean;
  /** What the new pack calls itself; by default the old name with `-subset`. */
  name?: string;
}

export interface Subset {
  pack: Uint8Array;
  /** What it holds, in code point order. */
  characters: string[];
  /** Characters that were asked for and that the old pack lacks, white space apart. */
  lacking: string[];
  /** Characters that `maxBytes` left no room for, commonest first. */
  dropped: string[];
}

/**
 * Beside a network, the radical sections shrink in step with the characters, but need not go below this share.
 * It is the most with which GB 2312 level 1 fits in 0.9 MB. At a half, their rescoring does more harm than good.
 */
const LEAST_RADICAL_SHARE = 0.6;

/** What leaves room for a program in a megabyte of flash. */
const USUAL_BYTES = 900_000;
const FEW_CHARACTERS = 400;

/** What goes, in this order, before any character does: the bigrams, and the large trajectory network. */
const DISPENSABLE = [BIGRAMS_TAG, "TRJ2"];

const IMAGE_KINDS = ["print", "scene"];

const isCharacter = ({ meta }: Pack, label: string): boolean =>
  label !== NO_CHARACTER && !(meta.kind === "scene" && isVerticalForm(label));

const radicalBytes = ({ sections }: Pick<Pack, "sections">): number =>
  sections.reduce((sum, { tag, bytes }) => sum + (RADICAL_TAGS.includes(tag) ? bytes.length : 0), 0);

/** Makes packs of some of one pack's characters. */
class Cutter {
  readonly labels: string[];
  readonly priors: Uint8Array;
  readonly #pack: Pack;
  readonly #name: string;
  #networks: Section[];
  #bigrams: Bigrams | undefined;
  readonly #needsBigrams: boolean;
  readonly #keepsRadicals: boolean;
  readonly #templates: Uint8Array | undefined;
  /** A print pack cannot cut a line without its label for what is no character. */
  readonly #alwaysKept: number[];

  constructor(pack: Pack, method: Method, name: string, bigrams: boolean | undefined) {
    this.labels = readLabels(pack);
    this.priors = sectionBytes(pack, "PRIR");
    this.#pack = pack;
    this.#name = name;
    const isNetwork = pack.meta.kind === "scene" ? isSceneNetwork : (tag: string) => NETWORK_TAGS.includes(tag);
    this.#networks = method === "hmm" ? [] : pack.sections.filter(({ tag }) => isNetwork(tag));
    // The print module neither uses nor checks them.
    const bigramSection =
      IMAGE_KINDS.includes(pack.meta.kind) || bigrams === false ? undefined : findSection(pack, BIGRAMS_TAG);
    if (bigrams && !bigramSection) throw badOption(`${pack.meta.name} has no bigrams to keep`);
    this.#bigrams = bigramSection && readBigrams(bigramSection);
    this.#needsBigrams = bigrams === true;
    this.#keepsRadicals = method !== "network" && findSection(pack, "RHMM") !== undefined;
    this.#templates = pack.meta.kind === "print" && method === "auto" ? findSection(pack, TEMPLATES_TAG) : undefined;
    this.#alwaysKept = [...this.labels.keys()].filter((i) => !isCharacter(pack, this.labels[i]));
  }

  /** Leaves a section out of later cuts, unless it was asked for or is the last network. Says whether it did. */
  drop(tag: string): boolean {
    const [bigrams, networks] = [this.#bigrams, this.#networks.length];
    if (tag === BIGRAMS_TAG && !this.#needsBigrams) this.#bigrams = undefined;
    if (networks > 1) this.#networks = this.#networks.filter((network) => network.tag !== tag);
    return this.#bigrams !== bigrams || this.#networks.length < networks;
  }

  /** Drops what is dispensable for as long as `pack`, the cut of `kept`, is too large. Returns the last cut. */
  slim(pack: Uint8Array, kept: readonly number[], maxBytes: number): Uint8Array {
    return DISPENSABLE.reduce((last, tag) => (last.length > maxBytes && this.drop(tag) ? this.cut(kept) : last), pack);
  }

  /** `kept` are indices into `labels`. `spareBytes` go to further ways of writing radicals. */
  cut(kept: readonly number[], spareBytes = 0): Uint8Array {
    const pack = this.#pack;
    const sorted = Int32Array.from([...kept, ...this.#alwaysKept]).sort();
    const labels = Array.from(sorted, (character) => this.labels[character]);
    const numbers = new Int32Array(this.labels.length).fill(-1);
    for (const [i, character] of sorted.entries()) numbers[character] = i;
    const models: Section[] = [];
    const prototypes = this.#networks.length > 0 && cutPrototypes(sectionBytes(pack, "PROT"), numbers);
    if (prototypes) models.push(...this.#networks, section("PROT", prototypes));
    const share = prototypes ? Math.max(kept.length / numbers.length, LEAST_RADICAL_SHARE) : 1;
    if (this.#keepsRadicals) models.push(...cutRadicals(pack, numbers, share * radicalBytes(pack) + spareBytes));
    if (models.length === 0) throw new HanpenError("bad-text", `${pack.meta.name} has no models of these characters`);
    const templates = this.#templates && cutTemplates(this.#templates, new Set(labels));
    if (templates?.length) models.push(section(TEMPLATES_TAG, templates, true));
    models.push(...pack.sections.filter(({ tag }) => tag === "TUNE" || (prototypes && tag === LINE_TAG)));
    const bigrams = this.#bigrams && cutBigrams(this.#bigrams, new Set(labels));
    if (bigrams) models.push(section(BIGRAMS_TAG, bigrams, true));
    models.push(...cutRarities(pack, sorted));
    const placeOf = ({ tag }: Section): number => pack.sections.findIndex((each) => each.tag === tag);
    models.sort((a, b) => placeOf(a) - placeOf(b));
    const priors = Uint8Array.from(sorted, (character) => this.priors[character]);
    const kind = prototypes ? pack.meta.kind : "radical";
    return writePack({ ...pack.meta, name: this.#name, kind }, [...characterSections(labels, priors), ...models]);
  }
}

/** The longest start of `wanted` whose pack fits, and that pack. */
function cutToFit(cutter: Cutter, wanted: readonly number[], maxBytes: number): { count: number; pack: Uint8Array } {
  let whole = cutter.slim(cutter.cut(wanted), wanted, maxBytes);
  // The map network reads odd stroke orders, so it stays unless hardly a character fits beside it.
  const fitsFew = whole.length <= maxBytes || cutter.cut(wanted.slice(0, FEW_CHARACTERS)).length <= maxBytes;
  if (!fitsFew && cutter.drop("NETW")) whole = cutter.cut(wanted);
  if (whole.length <= maxBytes) {
    const richer = cutter.cut(wanted, maxBytes - whole.length - RADICAL_TAGS.length * SECTION_ALIGNMENT);
    return { count: wanted.length, pack: richer.length > whole.length && richer.length <= maxBytes ? richer : whole };
  }
  let best = { count: 1, pack: cutter.cut(wanted.slice(0, 1)) };
  if (best.pack.length > maxBytes) {
    const hint =
      openPack(best.pack).meta.kind === "pen" ? ", nearly all for the network, which the method hmm does without" : "";
    throw badOption(`${maxBytes} bytes are too few: one character takes ${best.pack.length}${hint}`);
  }
  for (let tooMany = wanted.length; tooMany - best.count > 1; ) {
    const count = (best.count + tooMany) >> 1;
    const pack = cutter.cut(wanted.slice(0, count));
    if (pack.length <= maxBytes) best = { count, pack };
    else tooMany = count;
  }
  return best;
}

/** All of `wanted`. What is dispensable is left out only where that brings the pack down to the usual size. */
function cutWhole(cutter: Cutter, wanted: readonly number[]): { count: number; pack: Uint8Array } {
  const whole = cutter.cut(wanted);
  const lean = cutter.slim(whole, wanted, USUAL_BYTES);
  return { count: wanted.length, pack: lean.length <= USUAL_BYTES ? lean : whole };
}

/** Cuts a pen, radical, print or scene pack to fewer characters, without retraining. */
export async function subsetPack(source: PackBytes, options: SubsetOptions = {}): Promise<Subset> {
  const pack = openPack(source);
  const { maxBytes, bigrams, name = `${pack.meta.name.replace(/-subset$/, "")}-subset` } = options;
  if (maxBytes !== undefined && !(typeof maxBytes === "number" && maxBytes > 0)) {
    throw badOption(`maxBytes must be a number above 0, not ${describeValue(maxBytes)}`);
  }
  if (typeof name !== "string" || name === "") throw badOption(`name must be some text, not ${describeValue(name)}`);
  if (bigrams !== undefined && typeof bigrams !== "boolean") {
    throw badOption(`bigrams must be true or false, not ${describeValue(bigrams)}`);
  }
  if (!["pen", "radical", ...IMAGE_KINDS].includes(pack.meta.kind)) {
    throw badPack(`${pack.meta.name} is a ${pack.meta.kind} pack; only pen, radical, print and scene packs can be cut`);
  }
  await verifyPack(pack.bytes);
  const method = checkMethod(options.method ?? "auto", methodsOf(pack), pack.meta.name);
  const cutter = new Cutter(pack, method, name, bigrams);
  const { labels, priors } = cutter;

  const held = new Set(labels);
  // Shape cannot tell a full-width comma or digit from a narrow one, so a pack has one label for both.
  const byForm = new Map(labels.map((label) => [label.normalize("NFKC"), label]));
  const labelOf = (each: string): string => (held.has(each) ? each : (byForm.get(each.normalize("NFKC")) ?? each));
  const asked = new Set(Array.from(checkOnly(options.characters, "characters") ?? labels, labelOf));
  const wanted = [...labels.keys()]
    .filter((i) => asked.has(labels[i]) && isCharacter(pack, labels[i]))
    .sort((a, b) => priors[b] - priors[a]);
  if (wanted.length === 0) throw new HanpenError("bad-text", `${pack.meta.name} holds none of these characters`);

  const { count, pack: cut } = maxBytes === undefined ? cutWhole(cutter, wanted) : cutToFit(cutter, wanted, maxBytes);
  return {
    pack: cut,
    characters: readLabels(openPack(cut)).filter((character) => isCharacter(pack, character)),
    lacking: [...asked].filter((character) => !held.has(character) && !/[\s\p{Cc}\p{DI}]/u.test(character)),
    dropped: wanted.slice(count).map((character) => labels[character]),
  };
}
