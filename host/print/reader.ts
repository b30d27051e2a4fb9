import { badOption, describeValue } from "../core/errors.js";
import type { PackBytes } from "../core/pack/read.js";
import type { BuildOptions } from "../core/wasm.js";
import { parseTarget, type Target } from "../language/convert/targets.js";
import type { Corrector } from "../language/corrector.js";
import { assembleBlocks, pixelsOf } from "./blocks.js";
import { CleanPageReader } from "./clean-page.js";
import { type CorrectorFor, Correctors, isChinese } from "./correctors.js";
import { checkPixels, type Pixels } from "./image.js";
import { instantiatePrintKernel } from "./kernel.js";
import { readOldForms } from "./old-forms.js";
import type { Page, PageWarning } from "./page.js";
import type { Reading } from "./reading.js";
import { SceneReader } from "./scene/scene-reader.js";

export interface PageReaderOptions extends BuildOptions {
  /** A `print-` pack, which reads clean pages and says what language to expect. It is copied. */
  pack?: PackBytes;
  /**
   * `scene-cjk`, which reads photos, screens and turned pages. Given alone, it finds the language. It is copied.
   * A function is called for it when an image first needs it.
   */
  scenePack?: PackBytes | (() => PackBytes);
  /**
   * From `hanpen/language`, for the print pack's language; or a function that gives one for each language when it is
   * first met. Without it, characters are chosen by their shapes alone.
   */
  corrector?: Corrector | CorrectorFor;
}

export interface ReadOptions {
  /** Converts Chinese as it is read. The corrector must have been given a converter. */
  to?: Target;
  /**
   * `auto`, the default, reads a clean page as `page` does, with the print pack, and any other image as `scene` does.
   * `template` reads Han, kana and Hangul by bit templates, which suit clean scans alone.
   */
  method?: "auto" | "page" | "scene" | "template";
}

export interface PageReader {
  /** The print pack's language, or `auto` without one. */
  readonly language: string;
  /** Whether the SIMD build is in use. */
  readonly simd: boolean;
  /** The size of the WASM memory, which grows to fit the largest image so far. */
  readonly memoryBytes: number;
  read(image: Pixels, options?: ReadOptions): Page;
}

const READ_METHODS = ["auto", "page", "scene", "template"] as const;

function warningsOf(text: string, { unread }: Reading, image: Pixels): PageWarning[] {
  const warnings: PageWarning[] = text === "" ? [{ code: "no-text", message: "no text was found", boxes: [] }] : [];
  if (unread.length === 0) return warnings;
  const message = `${unread.length === 1 ? "1 line was" : `${unread.length} lines were`} left out as unreadable`;
  return [...warnings, { code: "unread-lines", message, boxes: unread.map((box) => pixelsOf(box, image)) }];
}

/** Opens a print pack, a scene pack or both, to read text in images. */
export async function createPageReader(options: PageReaderOptions): Promise<PageReader> {
  const { pack, scenePack, corrector } = options ?? {};
  const memories: WebAssembly.Memory[] = [];
  let simd = false;
  async function newKernel() {
    const started = await instantiatePrintKernel(options ?? {});
    memories.push(started.kernel.memory);
    simd = started.simd;
    return started.kernel;
  }
  const pages =
    pack !== undefined || scenePack === undefined
      ? new CleanPageReader(await newKernel(), pack as PackBytes)
      : undefined;
  const scenes = scenePack === undefined ? undefined : new SceneReader(await newKernel(), scenePack);
  const correctors = new Correctors(
    corrector,
    pages && { language: pages.language, oldForms: readOldForms(pages.viewPack()) },
  );

  function readBy(method: string, image: Pixels): Reading {
    if (scenes && (method === "auto" || method === "scene")) {
      checkPixels(image);
      return (method === "auto" && pages?.tryToRead(image)) || scenes.read(image, pages?.language);
    }
    if (!pages || method === "scene")
      throw badOption(`the method ${method} needs ${pages ? "a scenePack" : "a print pack"}`);
    return pages.read(image, method === "template");
  }

  function read(image: Pixels, { to, method = "auto" }: ReadOptions = {}): Page {
    if (!READ_METHODS.includes(method)) {
      throw badOption(`unknown method ${describeValue(method)}; use auto, page, scene or template`);
    }
    const target = to === undefined ? undefined : parseTarget(to);
    if (target) correctors.checkTarget(target);
    const reading = readBy(method, image);
    const blocks = assembleBlocks(reading, image);
    const textBlocks = blocks.filter((block) => block.kind === "text");
    const written = (language: string) => (target && isChinese(language) ? target : language);
    for (const block of textBlocks) {
      const { language = reading.language } = block;
      correctors.correct(block, language, target, method === "template");
      if (written(language) === written(reading.language)) delete block.language;
      else block.language = written(language);
    }
    const text = textBlocks.flatMap(({ lines }) => lines.map((line) => line.text)).join("\n");
    return {
      width: image.width,
      height: image.height,
      language: written(reading.language),
      skew: Math.round((reading.layout.angle * 18000) / Math.PI) / 100 || 0,
      text,
      blocks,
      warnings: warningsOf(text, reading, image),
    };
  }

  return {
    language: pages?.language ?? "auto",
    simd,
    get memoryBytes() {
      return memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
    },
    read,
  };
}
