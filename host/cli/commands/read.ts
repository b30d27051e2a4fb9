import { type Command, Option } from "commander";
import { badOption, HanpenError } from "../../core/errors.js";
import { expectKind, openPack } from "../../core/pack/read.js";
import type { Target } from "../../language/convert/targets.js";
import { readImageFile } from "../../node/image/decode.js";
import { namingFile } from "../../node/input.js";
import { bundledPackPath } from "../../node/packs.js";
import { formatHocrPage, HOCR_END, HOCR_START } from "../../print/hocr.js";
import type { Page } from "../../print/page.js";
import type { PageReader } from "../../print/reader.js";
import { loadCorrector, toOption } from "../language-options.js";
import { choosePackPath, langOption, openPackFile, type PackOptions, packOption } from "../options.js";
import { print, report } from "../output.js";

interface Format {
  start?: string;
  /** `index` counts the files from 0. */
  page(page: Page, file: string, index: number): string;
  /** What keeps the place of a file that was refused. */
  refusal(error: string, file: string, index: number): string;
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
    refusal: (_error, _file, index) => pageBreak(index),
  },
  json: {
    page: (page, file) => `${JSON.stringify({ file, ...page }, shortened)}\n`,
    refusal: (error, file) => `${JSON.stringify({ file, error })}\n`,
  },
  hocr: {
    start: HOCR_START,
    page: (page, file, index) => formatHocrPage(file === "-" ? page : { ...page, file }, index),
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

async function read(files: string[], options: Options): Promise<void> {
  const { to, method } = options;
  const format: Format = FORMATS[options.format];
  const reader = await openReader(options);
  // A document opens with its first page, so that a run in which every file is refused leaves no empty one.
  let isOpen = false;
  for (const [index, file] of (files.length > 0 ? files : ["-"]).entries()) {
    try {
      const image = await readImageFile(file);
      const page = await namingFile(file, () => reader.read(image, { to, method }));
      await print((isOpen ? "" : (format.start ?? "")) + format.page(page, file, index));
      isOpen = true;
    } catch (error) {
      if (!(error instanceof HanpenError) || error.code !== "bad-image") throw error;
      report(error.message);
      await print(format.refusal(error.message, file, index));
    }
  }
  if (isOpen) await print(format.end ?? "");
}

export function addReadCommand(program: Command): void {
  program
    .command("read")
    .description("read printed pages, and print their text in reading order")
    .argument("[files...]", "PNG or JPEG images, a page each")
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
