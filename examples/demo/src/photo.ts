import type { Page } from "hanpen/print";
import { inBackground } from "./background.js";
import { drawExamplePhoto } from "./example-photo.js";
import { loadPack } from "./packs.js";
import { attempt, byId, chosenLanguage } from "./page.js";

/** A larger photo is shrunk. Print stays legible, and a phone's canvas can hold it. */
const MOST_PIXELS = 9e6;

const canvas = byId<HTMLCanvasElement>("photo");
let picture: ImageBitmap | "example" | undefined;
/** What is being read, or is shown. */
let newest: { picture: typeof picture; language: string } | undefined;

function draw(source: ImageBitmap | HTMLCanvasElement): CanvasRenderingContext2D {
  const scale = Math.min(1, Math.sqrt(MOST_PIXELS / (source.width * source.height)));
  canvas.width = Math.ceil(scale * source.width);
  canvas.height = Math.ceil(scale * source.height);
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.imageSmoothingQuality = "high";
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  canvas.hidden = false;
  byId("photo-invitation").hidden = true;
  return context;
}

/** Marks each character where it was found, and gives the number of lines. */
function mark(context: CanvasRenderingContext2D, { blocks }: Page): number {
  const lines = blocks.flatMap((block) => (block.kind === "text" ? block.lines : []));
  context.fillStyle = "#c53d2630";
  for (const { text, box } of lines.flatMap(({ characters }) => characters)) {
    if (text !== " ") context.fillRect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  }
  return lines.length;
}

function showResult(summary: string, text = ""): void {
  byId("photo-summary").textContent = summary;
  Object.assign(byId("photo-text"), { lang: chosenLanguage(), textContent: text });
}

export async function showPhoto(): Promise<void> {
  const language = chosenLanguage();
  if (!picture || (newest?.picture === picture && newest.language === language)) return;
  const request = { picture, language };
  newest = request;
  const context = draw(picture === "example" ? drawExamplePhoto(language) : picture);
  showResult("Reading…");
  try {
    const packs = await Promise.all([
      loadPack(`print-${language}`),
      loadPack("scene-cjk"),
      loadPack(`text-${language}`),
    ]);
    if (newest !== request) return;
    const pixels = context.getImageData(0, 0, canvas.width, canvas.height);
    const { page, seconds } = await inBackground("read", language, ...packs, pixels);
    if (newest !== request) return;
    const count = mark(context, page);
    showResult(
      count ? `${count} ${count > 1 ? "lines" : "line"} in ${seconds.toFixed(1)} s` : "No text found",
      page.text,
    );
  } catch (error) {
    if (newest !== request) return;
    newest = undefined;
    showResult("Text");
    throw error;
  }
}

function open(file: File | undefined): void {
  if (!file) return;
  location.hash = "photo";
  attempt(async () => {
    // The browser turns the picture as its camera noted.
    const bitmap = await createImageBitmap(file).catch(() => {
      throw new Error(`${file.name} is not a picture that this browser can open.`);
    });
    if (picture instanceof ImageBitmap) picture.close();
    picture = bitmap;
    await showPhoto();
  });
}

const chooser = byId<HTMLInputElement>("photo-file");
chooser.onchange = () => {
  open(chooser.files?.[0]);
  // So that choosing the same file again is a change.
  chooser.value = "";
};
byId("photo-example").onclick = () => {
  picture = "example";
  attempt(showPhoto);
};
addEventListener("paste", (event) => byId("photo-view").hidden || open(event.clipboardData?.files[0]));
for (const type of ["dragover", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") open(event.dataTransfer.files[0]);
  });
}
