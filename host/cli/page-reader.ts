// Opens the packs that `hanpen read` needs. A bundled one that a clean page can do without is opened only when wanted.

import { badOption } from "../core/errors.js";
import { expectKind, openPack } from "../core/pack/read.js";
import type { Language } from "../core/tags.js";
import type { Target } from "../language/convert/targets.js";
import { namingFile } from "../node/input.js";
import { bundledPackPath, readBundledPack } from "../node/packs.js";
import type { CorrectorFor } from "../print/correctors.js";
import type { PageReader } from "../print/reader.js";
import { SCENE_PACK } from "../print/scene/labels.js";
import { loadConverter, loadCorrector } from "./language-options.js";
import { choosePackPath, openPackFile } from "./options.js";

export interface ReaderOptions {
  lang?: Language | "auto";
  pack?: string;
  scenePack?: string;
  textPack?: string;
  to?: Target;
  correct: boolean;
  simd: boolean;
}

const openKind = (path: string, kind: string) =>
  openPackFile(path, (pack) => {
    const opened = openPack(pack);
    // The reader checks the sections.
    expectKind({ ...opened, sections: [] }, [kind], []);
    return { path, pack, language: opened.meta.language };
  });

/** `language` is the print pack's, whose corrector is loaded at once. */
async function openCorrectors({ textPack, to }: ReaderOptions, language?: string): Promise<CorrectorFor> {
  const path = textPack ?? (language && bundledPackPath(`text-${language}`));
  const { createCorrector } = await import("../language/corrector.js");
  const { checkCorrector, isChinese } = await import("../print/correctors.js");
  const converter = to && (await loadConverter());
  const given = path ? await loadCorrector(path, { to, converter }) : undefined;
  if (given && language) checkCorrector(given, language);
  return (wanted) => {
    if (wanted === given?.language) return given;
    return createCorrector({
      pack: readBundledPack(`text-${wanted}`),
      converter: isChinese(wanted) ? converter : undefined,
    });
  };
}

export async function openPageReader(options: ReaderOptions): Promise<PageReader> {
  const { lang, pack, simd } = options;
  if (lang === "han" && pack === undefined) {
    throw badOption("there is no print pack for han; use zh-Hans, zh-Hant, ja, ko or auto");
  }
  const { createPageReader } = await import("../print/reader.js");
  const printPath = lang === "auto" ? pack : choosePackPath("print", { lang, pack });
  const print = printPath === undefined ? undefined : await openKind(printPath, "print");
  const scene = options.scenePack === undefined ? undefined : await openKind(options.scenePack, "scene");
  // A print pack of the user's own may have been cut to keep characters out, which the bundled scene pack would read.
  const scenePack = scene?.pack ?? (pack === undefined ? () => readBundledPack(SCENE_PACK) : undefined);
  const corrector = options.correct ? await openCorrectors(options, print?.language) : undefined;
  const paths = [print?.path, scene?.path].filter(Boolean).join(" or ");
  return namingFile(paths || SCENE_PACK, () => createPageReader({ pack: print?.pack, scenePack, corrector, simd }));
}
