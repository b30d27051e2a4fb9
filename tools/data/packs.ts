// The shipped packs, opened as an application opens them.

import { type Corrector, createCorrector } from "../../host/language/corrector.js";
import { readBundledPack } from "../../host/node/packs.js";
import { createRecognizer, type Recognizer } from "../../host/pen/recognizer.js";

export const openPen = (language: string): Promise<Recognizer> =>
  createRecognizer({ pack: readBundledPack(`pen-${language}`) });

export const openCorrector = (language: string): Corrector =>
  createCorrector({ pack: readBundledPack(`text-${language}`) });
