// Page images with their true text.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { fingerprint } from "../../data/cache.js";
import { buildPath, dataPath } from "../../data/paths.js";
import { PAGE_KINDS, type PageLanguage, typesetPage } from "./kinds.js";

export interface PageFile {
  /** Its language and what it shows: `ja-news-list`. */
  name: string;
  language: PageLanguage;
  path: string;
  truth: string;
}

const truthPath = (path: string): string => path.replace(/\w+$/, "txt");

function pageAt(path: string): PageFile {
  const name = basename(path).replace(/\.\w+$/, "");
  const language = name.match(/^zh-\w+|^\w+/)?.[0] as PageLanguage;
  return { name, language, path, truth: readFileSync(truthPath(path), "utf8") };
}

/** The images of a folder, each of which has its text beside it. */
export const pagesIn = (folder: string): PageFile[] =>
  readdirSync(folder)
    .filter((file) => /\.(png|jpg)$/.test(file))
    .map((file) => pageAt(join(folder, file)));

/** For measuring only: `pages` are scans and screenshots, and `photos` signs, labels and comics. */
export const realPages = (set: "pages" | "photos" = "pages"): PageFile[] => pagesIn(dataPath(set));

/** A page of a kind in each of its languages, kept under build/pages until the typesetting changes. */
export function typesetPages(kind: string): PageFile[] {
  const sources = ["kinds", "sheet", "figures", "capture", "copy"].map(
    (name) => new URL(`${name}.ts`, import.meta.url),
  );
  const folder = `pages/${fingerprint(...sources.map((source) => readFileSync(source)))}`;
  const isScreen = kind.endsWith("screen");
  return PAGE_KINDS[kind].languages.map((language) => {
    const path = buildPath(`${folder}/${language}-${kind}.${isScreen ? "png" : "jpg"}`);
    if (!existsSync(path)) {
      const { canvas, text } = typesetPage(kind, language);
      writeFileAtomically(truthPath(path), `${text}\n`);
      writeFileAtomically(path, isScreen ? canvas.toBuffer("image/png") : canvas.toBuffer("image/jpeg", 85));
    }
    return pageAt(path);
  });
}
