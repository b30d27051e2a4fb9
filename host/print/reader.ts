import { badOption, describeValue } from "../core/errors.js";
import { loadPack } from "../core/pack/load.js";
import type { PackBytes } from "../core/pack/read.js";
import type { BuildOptions } from "../core/wasm.js";
import { parseTarget, type Target } from "../language/convert/targets.js";
import type { Corrector } from "../language/corrector.js";
import { assembleBlocks } from "./blocks.js";
import { correctBlock } from "./correct.js";
import { filterText } from "./filter-text.js";
import type { Pixels } from "./image.js";
import { instantiatePrintKernel } from "./kernel.js";
import { analyzeLayout } from "./layout/analyze.js";
import { findFigures } from "./layout/figures.js";
import { loadImage } from "./load-image.js";
import { knowingOldForms, readOldForms } from "./old-forms.js";
import type { Page } from "./page.js";
import { readFragments } from "./recognition/read-fragment.js";
import { openTemplateReader } from "./templates/read-glyphs.js";

export interface PageReaderOptions extends BuildOptions {
  /** A `print-` pack. It is copied. */
  pack: PackBytes;
  /** From `hanpen/language`, for the same language. Without it, characters are chosen by their shapes alone. */
  corrector?: Corrector;
}

export interface ReadOptions {
  /** Converts Chinese as it is read. The corrector must have been given a converter. */
  to?: Target;
  /** `auto` unless told. `template` reads Han, kana and Hangul by bit templates, which suit clean scans alone. */
  method?: "auto" | "template";
}

export interface PageReader {
  /** The pack's language. */
  readonly language: string;
  /** Whether the SIMD build is in use. */
  readonly simd: boolean;
  /** The size of the WASM memory, which grows to fit the largest image so far. */
  readonly memoryBytes: number;
  read(image: Pixels, options?: ReadOptions): Page;
}

function checkCorrector(corrector: Corrector | undefined, language: string): void {
  if (corrector === undefined) return;
  if (typeof corrector?.languageModel !== "function") {
    throw badOption(`corrector must come from createCorrector, and is ${describeValue(corrector)}`);
  }
  if (corrector.language !== language) {
    throw badOption(`the corrector is for ${corrector.language}, and the print pack for ${language}`);
  }
}

/** Opens a print pack, to read images of printed text. */
export async function createPageReader(options: PageReaderOptions): Promise<PageReader> {
  const { kernel, simd } = await instantiatePrintKernel(options ?? {});
  const viewPack = loadPack(kernel, options?.pack, ["print"]);
  const { language } = viewPack().meta;
  const { corrector } = options;
  checkCorrector(corrector, language);
  const model = corrector && knowingOldForms(corrector.languageModel(), readOldForms(viewPack()));

  function read(image: Pixels, { to, method = "auto" }: ReadOptions = {}): Page {
    if (method !== "auto" && method !== "template") {
      throw badOption(`unknown method ${describeValue(method)}; use auto or template`);
    }
    const readByTemplates = method === "template" ? openTemplateReader(kernel, viewPack()) : undefined;
    const target = to === undefined ? undefined : parseTarget(to);
    if (target && !corrector) throw badOption("to needs a corrector that has a converter");
    const converting = target && corrector?.languageModel({ to: target });
    loadImage(kernel, image);
    const { width, height } = image;
    const layout = analyzeLayout(kernel, width, height);
    const fragments = readFragments(kernel, layout);
    const text = filterText(fragments, layout);
    if (readByTemplates) for (const { glyphs } of text) readByTemplates(glyphs, layout.angle);
    const kept = new Set(text);
    const unread = fragments.filter((fragment) => !kept.has(fragment));
    const blocks = assembleBlocks([...text, ...findFigures(layout, text, unread)], layout, image, language);
    const textBlocks = blocks.filter((block) => block.kind === "text");
    if (model) for (const block of textBlocks) correctBlock(block, model, converting, method === "template");
    return {
      width,
      height,
      language: target ?? language,
      skew: Math.round((layout.angle * 18000) / Math.PI) / 100 || 0,
      text: textBlocks.flatMap(({ lines }) => lines.map((line) => line.text)).join("\n"),
      blocks,
    };
  }

  return {
    language,
    simd,
    get memoryBytes() {
      return kernel.memory.buffer.byteLength;
    },
    read,
  };
}
