// Renders the pages of a PDF with PDFium.

import type { WrappedPdfiumModule } from "@embedpdf/pdfium";
import { badImage, HanpenError } from "../../core/errors.js";
import { MAX_SIDE } from "../../print/image.js";
import { CutShort, decodingError, type EncodedFile, outOfMemory, type StoredImage, wrapPixels } from "./image.js";
import { importOptional, startCodec } from "./libraries.js";

/** Emscripten replaces the view whenever memory grows. */
type Pdfium = WrappedPdfiumModule & { pdfium: { HEAPU8: Uint8Array } };

const PACKAGE = "@embedpdf/pdfium";
const PIXELS_PER_POINT = 300 / 72;
/** A3 at 300 dpi. A larger page is most often a photo, placed at a point for each pixel. */
const MAX_PAGE_PIXELS = 18_000_000;

// PDFium's constants.
const LOAD_FAULTS: Record<number, string> = {
  4: "the PDF needs a password; save a copy without one",
  5: "the PDF is encrypted in a way that is not read",
};
const RENDER = { annotations: 0x01, asRgba: 0x10 };
const INVISIBLE_TEXT = 3;
const OPAQUE_WHITE = 0xffffffff;

/** PDFium's own stand-in fonts are Latin, and it draws nothing from here on without the document's font. */
const FIRST_CJK_CODE = 0x1100;
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** Counts the characters that are meant to be seen, and are in a font that the file does not hold. */
function countUndrawn(pdfium: Pdfium, page: number): number {
  const text = pdfium.FPDFText_LoadPage(page);
  let count = 0;
  for (let i = 0, length = pdfium.FPDFText_CountChars(text); i < length; i++) {
    const code = pdfium.FPDFText_GetUnicode(text, i);
    if (code < FIRST_CJK_CODE || !CJK.test(String.fromCharCode(code))) continue;
    const run = pdfium.FPDFText_GetTextObject(text, i);
    const isShown = pdfium.FPDFTextObj_GetTextRenderMode(run) !== INVISIBLE_TEXT;
    if (isShown && pdfium.FPDFFont_GetIsEmbedded(pdfium.FPDFTextObj_GetFont(run)) === 0) count++;
  }
  pdfium.FPDFText_ClosePage(text);
  return count;
}

function render(pdfium: Pdfium, page: number): StoredImage {
  const sides = [pdfium.FPDF_GetPageWidthF(page), pdfium.FPDF_GetPageHeightF(page)];
  const largest = [Math.sqrt(MAX_PAGE_PIXELS / (sides[0] * sides[1])), MAX_SIDE / Math.max(...sides)];
  const scale = Math.min(PIXELS_PER_POINT, ...largest);
  const [width, height] = sides.map((points) => Math.max(Math.round(points * scale), 1));
  const bitmap = pdfium.FPDFBitmap_Create(width, height, 1);
  if (bitmap === 0) throw outOfMemory("PDF");
  try {
    pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, OPAQUE_WHITE);
    pdfium.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, RENDER.annotations | RENDER.asRgba);
    const address = pdfium.FPDFBitmap_GetBuffer(bitmap) >>> 0;
    const image = wrapPixels(pdfium.pdfium.HEAPU8.slice(address, address + 4 * width * height), width, height);
    const undrawn = countUndrawn(pdfium, page);
    if (undrawn === 0) return image;
    const advice = "copy them out as text, as pdftotext does";
    return { ...image, warning: `${undrawn} characters are not read, as the PDF lacks their font; ${advice}` };
  } finally {
    pdfium.FPDFBitmap_Destroy(bitmap);
  }
}

export async function openPdf(file: Buffer): Promise<EncodedFile> {
  // PDFium would piece together what is left, and draw the rest as blank paper.
  if (file.lastIndexOf("%%EOF") <= file.lastIndexOf("endobj")) {
    throw new CutShort("PDF", `it ends at byte ${file.length}, before its end marker`);
  }
  const { init } = await importOptional(PACKAGE, "PDF", () => import("@embedpdf/pdfium"));
  const codec = await startCodec(init, `${PACKAGE}/pdfium.wasm`);
  const pdfium = codec.exports as Pdfium;

  /** Without memory, PDFium may trap, or leave a picture out. */
  function guarded<T>(work: () => T): T {
    try {
      const result = work();
      if (!codec.isStarved()) return result;
    } catch (error) {
      if (!codec.isStarved()) throw error instanceof HanpenError ? error : decodingError("PDF", error);
    }
    throw outOfMemory("PDF");
  }

  // Nothing need be closed: the document goes with the instance.
  const document = guarded(() => {
    pdfium.PDFiumExt_Init();
    const address = pdfium.pdfium.wasmExports.malloc(file.length) >>> 0;
    if (address === 0) throw outOfMemory("PDF");
    pdfium.pdfium.HEAPU8.set(file, address);
    const opened = pdfium.FPDF_LoadMemDocument(address, file.length, "");
    if (opened !== 0) return opened;
    throw badImage(LOAD_FAULTS[pdfium.FPDF_GetLastError()] ?? "the PDF is damaged: its structure cannot be followed");
  });
  const pageCount = pdfium.FPDF_GetPageCount(document);
  if (pageCount === 0) throw badImage("the PDF has no pages");

  function decode(index: number): StoredImage {
    const page = pdfium.FPDF_LoadPage(document, index);
    if (page === 0) throw badImage("the PDF is damaged: the page cannot be found");
    try {
      return render(pdfium, page);
    } finally {
      pdfium.FPDF_ClosePage(page);
    }
  }
  return { pageCount, decode: async (index) => guarded(() => decode(index)) };
}
