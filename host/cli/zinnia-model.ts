import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import { HanpenError } from "../core/errors.js";
import { openPack } from "../core/pack/read.js";
import { LANGUAGES, type Language, parseLanguage } from "../core/tags.js";
import { findStats } from "../node/file-errors.js";
import { bundledPackPath, readBundledPack } from "../node/packs.js";
import { readLabels } from "../pen/labels.js";

/** A binary model begins with this, exclusive-or its own size. */
const MAGIC = 0xef71821;
const [HEADER_BYTES, LABEL_BYTES, BIAS_BYTES, WEIGHT_BYTES] = [12, 16, 4, 8];
/** Above Tegaki's largest model. Of a larger one, the first labels decide. */
const MAX_READ_BYTES = 64 * 1024 * 1024;
/** A line of the text form that `zinnia_learn` also writes: a label, a bias, then pairs of feature and weight. */
const TEXT_ROW = /^(\S{1,16}) \S{1,20} \d+:-?\d/gm;
/** The share of a model's labels that a language's pack must hold to be preferred to the one for all Han. */
const ENOUGH = 0.9;

function readStart(path: string, most: number): { bytes: Buffer; size: number } {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const bytes = Buffer.alloc(Math.min(size, most));
    return { bytes: bytes.subarray(0, readSync(descriptor, bytes)), size };
  } finally {
    closeSync(descriptor);
  }
}

function readBinaryLabels(bytes: Buffer): string[] {
  const labels: string[] = [];
  for (let at = HEADER_BYTES; at + LABEL_BYTES + BIAS_BYTES <= bytes.length; at += WEIGHT_BYTES) {
    labels.push(bytes.toString("utf8", at, at + LABEL_BYTES).split("\0")[0]);
    at += LABEL_BYTES + BIAS_BYTES;
    while (at + WEIGHT_BYTES <= bytes.length && bytes.readInt32LE(at) !== -1) at += WEIGHT_BYTES;
  }
  return labels;
}

/** The labels of a Zinnia model, or undefined for any other file. */
function readModelLabels(path: string): string[] | undefined {
  try {
    const { bytes, size } = readStart(path, 256);
    if (bytes.length >= HEADER_BYTES && (bytes.readUInt32LE(0) ^ MAGIC) === size) {
      return readBinaryLabels(readStart(path, MAX_READ_BYTES).bytes);
    }
    if (bytes.toString().search(TEXT_ROW) !== 0) return undefined;
    return Array.from(readStart(path, MAX_READ_BYTES).bytes.toString().matchAll(TEXT_ROW), ([, label]) => label);
  } catch {
    // Whatever keeps it from being read is reported when it is opened as a pack.
    return undefined;
  }
}

const advise = (language: Language): string => `-m ${language} (the pack ${bundledPackPath(`pen-${language}`)})`;

function adviseByLabels(labels: string[]): string {
  let best = { language: LANGUAGES[0] as Language, count: -1 };
  for (const language of LANGUAGES) {
    if (language === "han" && best.count >= ENOUGH * labels.length) break;
    const held = new Set(readLabels(openPack(readBundledPack(`pen-${language}`))));
    const count = labels.filter((label) => held.has(label)).length;
    if (count > best.count) best = { language, count };
  }
  return `${advise(best.language)}, which holds ${best.count} of its ${labels.length} characters`;
}

function findLanguage(name: string): Language | undefined {
  try {
    return parseLanguage(name);
  } catch {
    return undefined;
  }
}

/** The pack that `-m` means: a file, or a language. A model of Zinnia's own is refused with the pack to use instead. */
export function findModelPack(model: string): string {
  const refuse = (advice: string): HanpenError =>
    new HanpenError("bad-pack", `${model} is a Zinnia model, which hanpen cannot run; instead use ${advice}`);
  const labels = readModelLabels(model);
  if (labels) throw refuse(adviseByLabels(labels));
  if (findStats(model)?.isFile() && !model.endsWith(".model")) return model;
  // Tegaki's models may have gone with Zinnia itself, but their names tell the language.
  const named = findLanguage(/^handwriting-(.+?)(-light)?\.model$/.exec(basename(model))?.[1] ?? "");
  if (named) throw refuse(advise(named));
  const language = model.includes(".") ? undefined : findLanguage(model.replace(/^pen-/, ""));
  return language ? bundledPackPath(`pen-${language}`) : model;
}
