// Free handwriting fonts. Each is one person's real hand, which tools/synth/tracing turns back into pen strokes.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Credit } from "../../host/core/pack/layout.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { installDebianPackages } from "./debian.js";
import { buildPath } from "./paths.js";

export type FontScript = "zh-Hans" | "ja" | "ko" | "latin";

export interface HandwritingFont extends Credit {
  name: string;
  script: FontScript;
  /** Running and cursive hands join strokes and shorten components; the others are print style. */
  isRunning: boolean;
  /** Installs the font if need be, and returns its file. */
  locate(): string;
}

const FONTSOURCE_VERSION = "5.3.0";
const FONTSOURCE_SUBSETS = { "zh-Hans": "chinese-simplified", ja: "japanese", ko: "korean", latin: "latin" };

/** These packages come to 200 MB, so they are fetched when first needed rather than by every `npm ci`. */
function fetchFromNpm(name: string, script: FontScript): string {
  const folder = buildPath("fonts");
  const file = `${name}-${FONTSOURCE_SUBSETS[script]}-400-normal.woff2`;
  if (!existsSync(join(folder, file))) {
    mkdirSync(folder, { recursive: true });
    const options = { cwd: folder, maxBuffer: 2 ** 26 };
    const archive = execFileSync("npm", ["pack", "--silent", `@fontsource/${name}@${FONTSOURCE_VERSION}`], options);
    const font = execFileSync("tar", ["-xzOf", archive.toString().trim(), `package/files/${file}`], options);
    writeFileAtomically(join(folder, file), font);
  }
  return join(folder, file);
}

function fontsource(script: FontScript, title: string, owner: string, isRunning = false): HandwritingFont {
  const name = title.toLowerCase().replaceAll(" ", "-");
  const credit = { source: `${title}, © ${owner} (traced font)`, licence: "SIL Open Font License 1.1" };
  return { ...credit, name, script, isRunning, locate: () => fetchFromNpm(name, script) };
}

function kouzan(name: string, title: string): HandwritingFont {
  const credit = { source: `${title}, by Kouzan Aoyagi (traced font)`, licence: "public domain" };
  const locate = (): string => {
    installDebianPackages(["fonts-kouzan-mouhitsu"]);
    return `/usr/share/fonts/truetype/kouzan-mouhitsu/${name}.ttf`;
  };
  return { ...credit, name, script: "ja", isRunning: true, locate };
}

const AUTHORS = "its project's authors";
const GESWEIN = "Kimberly Geswein";

export const HANDWRITING_FONTS: readonly HandwritingFont[] = [
  fontsource("zh-Hans", "Zhi Mang Xing", AUTHORS, true),
  fontsource("zh-Hans", "Liu Jian Mao Cao", AUTHORS, true),
  fontsource("zh-Hans", "Long Cang", AUTHORS, true),
  fontsource("zh-Hans", "Ma Shan Zheng", AUTHORS),
  kouzan("kouzan-mouhitsu", "Kouzan Mouhitsu"),
  kouzan("kouzan-mouhitsu-gyosho", "Kouzan Gyōsho"),
  fontsource("ja", "Yomogi", AUTHORS),
  fontsource("ja", "Yusei Magic", AUTHORS),
  fontsource("ja", "Zen Kurenaido", AUTHORS),
  fontsource("ko", "Nanum Pen Script", "NHN Corporation", true),
  fontsource("ko", "Nanum Brush Script", "NHN Corporation", true),
  fontsource("ko", "East Sea Dokdo", "YoonDesign", true),
  fontsource("ko", "Gaegu", AUTHORS),
  fontsource("ko", "Poor Story", "YoonDesign"),
  fontsource("ko", "Hi Melody", "YoonDesign"),
  fontsource("ko", "Gamja Flower", "YoonDesign"),
  fontsource("latin", "Caveat", AUTHORS),
  fontsource("latin", "Bad Script", AUTHORS),
  fontsource("latin", "Kalam", "Indian Type Foundry"),
  fontsource("latin", "Handlee", "Admix Designs"),
  fontsource("latin", "Patrick Hand", "Patrick Wagesreiter"),
  fontsource("latin", "Reenie Beanie", "Typeco"),
  fontsource("latin", "Indie Flower", AUTHORS),
  fontsource("latin", "Shadows Into Light", GESWEIN),
  fontsource("latin", "Gloria Hallelujah", GESWEIN),
  fontsource("latin", "Architects Daughter", GESWEIN),
  fontsource("latin", "Nothing You Could Do", GESWEIN),
  fontsource("latin", "La Belle Aurore", GESWEIN),
];
