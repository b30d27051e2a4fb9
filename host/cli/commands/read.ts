import { type Command, Option } from "commander";
import { type ErrorCode, HanpenError } from "../../core/errors.js";
import { parseLanguage } from "../../core/tags.js";
import { type ImageFile, openImageFile, pageName } from "../../node/image/decode.js";
import { READABLE_NAMES } from "../../node/image/formats.js";
import { namingFile } from "../../node/input.js";
import { formatHocrPage, HOCR_END, HOCR_START } from "../../print/hocr.js";
import type { Page } from "../../print/page.js";
import type { ReadOptions } from "../../print/reader.js";
import { scalePage } from "../../print/scale-page.js";
import { toOption } from "../language-options.js";
import { packOption } from "../options.js";
import { print, report, warn } from "../output.js";
import { openPageReader, type ReaderOptions } from "../page-reader.js";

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

interface Options extends ReaderOptions {
  method: ReadOptions["method"];
  format: keyof typeof FORMATS;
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
  const reader = await openPageReader(options);
  const printer = new PagePrinter(FORMATS[options.format]);

  async function readPage(file: string, pages: ImageFile, index: number): Promise<void> {
    const name = pageName(file, index, pages.pageCount);
    const image = await pages.readPage(index);
    if (image.warning) warn(`hanpen: ${name}: ${image.warning}`);
    const page = await namingFile(name, () => reader.read(image, { to, method }));
    for (const { message } of page.warnings) warn(`hanpen: ${name}: ${message}`);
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
    .description("read pages, photos and screens, and print their text in reading order")
    .argument("[files...]", `${READABLE_NAMES} files; every page is read`)
    .addOption(
      new Option(
        "-l, --lang <language>",
        "zh-Hans, zh-Hant, ja, ko or an alias such as zh_TW; auto finds it",
      ).argParser((tag) => (/^auto$/i.test(tag) ? "auto" : parseLanguage(tag))),
    )
    .addOption(packOption())
    .addOption(toOption("convert Chinese"))
    .addOption(
      new Option("--method <name>", "auto chooses between page and scene; templates suit clean scans alone")
        .choices(["auto", "page", "scene", "template"])
        .default("auto"),
    )
    .addOption(
      new Option("--format <name>", "JSON has boxes, candidates and scores, a page a line")
        .choices(Object.keys(FORMATS))
        .default("text"),
    )
    .option("--scene-pack <file>", "read photos with this pack in place of the bundled one")
    .option("--text-pack <file>", "correct with this language pack in place of the bundled one")
    .addOption(new Option("--no-correct", "go by the shapes alone").conflicts(["to", "textPack"]))
    .option("--no-simd", "use the plain WASM build")
    .action(read);
}
