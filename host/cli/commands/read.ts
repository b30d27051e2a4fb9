import { type Command, Option } from "commander";
import { badOption, type ErrorCode, HanpenError } from "../../core/errors.js";
import { expectKind, openPack } from "../../core/pack/read.js";
import type { Target } from "../../language/convert/targets.js";
import { type ImageFile, openImageFile, pageName } from "../../node/image/decode.js";
import { READABLE_NAMES } from "../../node/image/formats.js";
import { namingFile } from "../../node/input.js";
import { bundledPackPath } from "../../node/packs.js";
import { formatHocrPage, HOCR_END, HOCR_START } from "../../print/hocr.js";
import type { Page } from "../../print/page.js";
import type { PageReader } from "../../print/reader.js";
import { scalePage } from "../../print/scale-page.js";
import { loadCorrector, toOption } from "../language-options.js";
import { choosePackPath, langOption, openPackFile, type PackOptions, packOption } from "../options.js";
import { print, report, warn } from "../output.js";

/** Where a page came from. */
interface Source {
  file: string;
  /** From 1. A file that cannot be opened has none. */
  page?: number;
  /** What the file holds there that could not be shown to the reader. */
  fileWarning?: string;
}

interface Format {
  start?: string;
  /** `index` counts the pages of all the files from 0. */
  page(page: Page, source: Source, index: number): string;
  /** What keeps the place of a file or a page that was refused. */
  refusal(error: string, source: Source, index: number): string;
  end?: string;
}

/** A form feed parts the pages, as it does in pdftotext's output. */
const pageBreak = (index: number): string => (index > 0 ? "\f" : "");
const SCORE_DIGITS = 4;
const shortened = (_: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(SCORE_DIGITS)) : value;

const FORMATS = {
  text: {
    page: ({ text }, _, index) => pageBreak(index) + (text === "" ? "" : `${text}\n`),
    refusal: (_error, _source, index) => pageBreak(index),
  },
  json: {
    page: (page, source) => `${JSON.stringify({ ...source, ...page }, shortened)}\n`,
    refusal: (error, source) => `${JSON.stringify({ ...source, error })}\n`,
  },
  hocr: {
    start: HOCR_START,
    page: (page, { file }, index) => formatHocrPage(file === "-" ? page : { ...page, file }, index),
    refusal: () => "",
    end: HOCR_END,
  },
} satisfies Record<string, Format>;

interface Options extends PackOptions {
  to?: Target;
  method: "auto" | "template";
  format: keyof typeof FORMATS;
  textPack?: string;
  correct: boolean;
  simd: boolean;
}

async function openReader(options: Options): Promise<PageReader> {
  if (options.lang === "han" && options.pack === undefined) {
    throw badOption("there is no print pack for han; use zh-Hans, zh-Hant, ja or ko");
  }
  const { createPageReader } = await import("../../print/reader.js");
  const path = choosePackPath("print", options);
  const { pack, language } = await openPackFile(path, (pack) => {
    const opened = openPack(pack);
    // The reader checks the sections.
    expectKind({ ...opened, sections: [] }, ["print"], []);
    return { pack, language: opened.meta.language };
  });
  const corrector = options.correct
    ? await loadCorrector(options.textPack ?? bundledPackPath(`text-${language}`), options)
    : undefined;
  return namingFile(path, () => createPageReader({ pack, corrector, simd: options.simd }));
}

/** These cost one file or page. Any other fault would recur, and ends the command. */
const FAULTS_OF_A_PAGE: readonly ErrorCode[] = ["bad-image", "out-of-memory", "unsupported"];

/** Prints pages as they are read, so that only one is in memory. */
class PagePrinter {
  #count = 0;
  /** A document opens with its first page, so that a run in which every file is refused leaves no empty one. */
  #isOpen = false;

  constructor(private readonly format: Format) {}

  async add(page: Page, source: Source): Promise<void> {
    const start = this.#isOpen ? "" : (this.format.start ?? "");
    this.#isOpen = true;
    await print(start + this.format.page(page, source, this.#count++));
  }

  async refuse(error: unknown, source: Source): Promise<void> {
    if (!(error instanceof HanpenError) || !FAULTS_OF_A_PAGE.includes(error.code)) throw error;
    report(error.message);
    await print(this.format.refusal(error.message, source, this.#count++));
  }

  async close(): Promise<void> {
    if (this.#isOpen) await print(this.format.end ?? "");
  }
}

async function read(files: string[], options: Options): Promise<void> {
  const { to, method } = options;
  const reader = await openReader(options);
  const printer = new PagePrinter(FORMATS[options.format]);

  async function readPage(file: string, pages: ImageFile, index: number): Promise<void> {
    const name = pageName(file, index, pages.pageCount);
    const image = await pages.readPage(index);
    if (image.warning) warn(`hanpen: ${name}: ${image.warning}`);
    const page = await namingFile(name, () => reader.read(image, { to, method }));
    const source = { file, page: index + 1, fileWarning: image.warning };
    await printer.add(image.original ? scalePage(page, image.original) : page, source);
  }

  for (const file of files.length > 0 ? files : ["-"]) {
    const pages = await openImageFile(file).catch((error) => printer.refuse(error, { file }));
    for (let index = 0; pages && index < pages.pageCount; index++) {
      await readPage(file, pages, index).catch((error) => printer.refuse(error, { file, page: index + 1 }));
    }
  }
  await printer.close();
}

export function addReadCommand(program: Command): void {
  program
    .command("read")
    .description("read printed pages, and print their text in reading order")
    .argument("[files...]", `${READABLE_NAMES} files; every page is read`)
    .addOption(langOption())
    .addOption(packOption())
    .addOption(toOption("convert Chinese"))
    .addOption(
      new Option("--method <name>", "the network, or bit templates for clean scans")
        .choices(["auto", "template"])
        .default("auto"),
    )
    .addOption(
      new Option("--format <name>", "JSON has boxes, candidates and scores, a page a line")
        .choices(Object.keys(FORMATS))
        .default("text"),
    )
    .option("--text-pack <file>", "correct with this language pack in place of the bundled one")
    .addOption(new Option("--no-correct", "go by the shapes alone").conflicts(["to", "textPack"]))
    .option("--no-simd", "use the plain WASM build")
    .action(read);
}
