// Glyphs from font files, drawn once and kept.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import { installDebianPackages } from "../../data/debian.js";
import { TRAINING_FAMILIES, UNSEEN_FAMILIES } from "./fonts.js";
import { blankRaster, type Raster } from "./raster.js";

export const EM = 48;
/** How far the ideographic em square reaches above the baseline. */
const ASCENT = 0.88;

/** Ink cropped tight. `left` and `top` place it from the top left of its em square; all lengths are in pixels. */
export interface Glyph extends Raster {
  left: number;
  top: number;
  advance: number;
}

export interface Typeface {
  /** Whether the font maps the character. A few such glyphs are empty all the same. */
  has(character: string): boolean;
  /** Undefined if the font lacks the character or draws nothing for it. */
  glyph(character: string): Glyph | undefined;
}

/** A font's file, and its index in a collection. */
export interface FontFile {
  path: string;
  index: number;
}

/** A font that fonts.ts lists. */
export function locateFont(name: string): FontFile & { packages: string[] } {
  const family = [...TRAINING_FAMILIES, ...UNSEEN_FAMILIES].find(({ faces }) => faces.some(([file]) => file === name));
  if (!family) throw new Error(`fonts.ts lists no font named ${name}`);
  const [file, index = "0"] = name.split("#");
  return { path: join("/usr/share/fonts", family.folder, file), index: Number(index), packages: family.packages };
}

function mappedCharacters(path: string, index: number): Uint8Array {
  const mapped = new Uint8Array(0x10000);
  const query = ["--index", String(index), "--format", "%{charset}", path];
  for (const run of execFileSync("fc-query", query, { encoding: "utf8" }).split(" ")) {
    const [first, last = first] = run.split("-").map((code) => Number.parseInt(code, 16));
    mapped.fill(1, first, last + 1);
  }
  return mapped;
}

/** Makes an installed font known to canvases, and returns its family name there. */
export const registerFont = (name: string): string => registerFile(locateFont(name));

function registerFile({ path, index }: FontFile): string {
  const alias = `hanpen-${basename(path).replace(/\W/g, "-")}-${index}`;
  if (GlobalFonts.has(alias)) return alias;
  const bytes = readFileSync(path);
  // The canvas reads only a collection's first member, so the wanted one takes its place in the list.
  if (index > 0) bytes.copy(bytes, 12, 12 + 4 * index, 16 + 4 * index);
  if (!GlobalFonts.register(bytes, alias)) throw new Error(`${path} is not a font`);
  return alias;
}

function cropInk(rgba: Uint8ClampedArray, side: number, margin: number, advance: number): Glyph | undefined {
  let [left, top, right, bottom] = [side, side, 0, 0];
  for (let y = 0, at = 3; y < side; y++) {
    for (let x = 0; x < side; x++, at += 4) {
      if (rgba[at] < 24) continue;
      if (x < left) left = x;
      if (x >= right) right = x + 1;
      if (y < top) top = y;
      bottom = y + 1;
    }
  }
  if (right === 0) return undefined;
  const { width, height, data } = blankRaster(right - left, bottom - top);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[y * width + x] = rgba[4 * ((top + y) * side + left + x) + 3];
  }
  return { width, height, data, left: left - margin, top: top - margin, advance };
}

const isSquare = (character: string): boolean => /[\u3400-\u9fff]/.test(character);

/** Sizes a face so that the ink of `sample` reaches from `top` to `bottom`, in ems from the top of the em square. */
export interface Fit {
  sample: string;
  top: number;
  bottom: number;
}

export function loadTypeface(file: FontFile, em = EM, fit?: Fit): Typeface {
  const mapped = mappedCharacters(file.path, file.index);
  const alias = registerFile(file);
  const margin = Math.ceil(em / 6);
  const side = em + 2 * margin;
  const context = createCanvas(side, side).getContext("2d");
  context.font = `${em}px ${alias}`;
  let baseline = Math.round(ASCENT * em);
  if (fit) {
    const { actualBoundingBoxAscent: ascent, actualBoundingBoxDescent: descent } = context.measureText(fit.sample);
    const scale = ((fit.bottom - fit.top) * em) / (ascent + descent);
    context.font = `${scale * em}px ${alias}`;
    baseline = Math.round(fit.top * em + scale * ascent);
  }
  const drawn = new Map<string, Glyph | undefined>();
  const has = (character: string): boolean => mapped[character.charCodeAt(0)] === 1;
  return {
    has,
    glyph(character) {
      if (has(character) && !drawn.has(character)) {
        context.clearRect(0, 0, side, side);
        context.fillText(character, margin, margin + baseline);
        const advance = isSquare(character) && !fit ? em : context.measureText(character).width;
        drawn.set(character, cropInk(context.getImageData(0, 0, side, side).data, side, margin, advance));
      }
      return drawn.get(character);
    },
  };
}

const opened = new Map<string, Typeface>();

/** Opens a font by its name in fonts.ts, installing its package if need be. `em` is in pixels. */
export function openTypeface(name: string, em = EM): Typeface {
  const key = `${name} ${em}`;
  const file = locateFont(name);
  if (!opened.has(key)) installDebianPackages(["fontconfig", ...file.packages]);
  const typeface = opened.get(key) ?? loadTypeface(file, em);
  opened.set(key, typeface);
  return typeface;
}
