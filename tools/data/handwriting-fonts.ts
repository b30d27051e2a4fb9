// Free handwriting fonts. Each is one person's real hand, which tools/synth/tracing turns back into pen strokes.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { installDebianPackages } from "./debian.js";
import { sourceNamed } from "./manifest.js";
import { buildPath } from "./paths.js";

export type FontScript = "zh-Hans" | "ja" | "ko" | "latin";

export interface HandwritingFont {
  name: string;
  script: FontScript;
  /** Running and cursive hands join strokes and shorten components; the others are print style. */
  isRunning: boolean;
  /** Installs the font if need be, and returns its file. */
  locate(): string;
}

const FONTSOURCE_SUBSETS = { "zh-Hans": "chinese-simplified", ja: "japanese", ko: "korean", latin: "latin" };

/** These packages come to 200 MB, so they are fetched when first needed rather than by every `npm ci`. */
export function fetchFromNpm(name: string, script: FontScript): string {
  const folder = buildPath("fonts");
  const file = `${name}-${FONTSOURCE_SUBSETS[script]}-400-normal.woff2`;
  if (!existsSync(join(folder, file))) {
    mkdirSync(folder, { recursive: true });
    const options = { cwd: folder, maxBuffer: 2 ** 26 };
    const [{ npm, version, checksum }] = sourceNamed(name).from;
    const [archive] = JSON.parse(execFileSync("npm", ["pack", "--json", `${npm}@${version}`], options).toString());
    if (archive.integrity !== checksum) throw new Error(`${npm}@${version} does not have the manifest's checksum`);
    const font = execFileSync("tar", ["-xzOf", archive.filename, `package/files/${file}`], options);
    rmSync(join(folder, archive.filename));
    writeFileAtomically(join(folder, file), font);
  }
  return join(folder, file);
}

const fontsource = (script: FontScript, names: string, isRunning = false): HandwritingFont[] =>
  names.split(" ").map((name) => ({ name, script, isRunning, locate: () => fetchFromNpm(name, script) }));

function kouzan(name: string): HandwritingFont {
  const locate = (): string => {
    installDebianPackages(["fonts-kouzan-mouhitsu"]);
    return `/usr/share/fonts/truetype/kouzan-mouhitsu/${name}.ttf`;
  };
  return { name, script: "ja", isRunning: true, locate };
}

export const HANDWRITING_FONTS: readonly HandwritingFont[] = [
  ...fontsource("zh-Hans", "zhi-mang-xing liu-jian-mao-cao long-cang", true),
  ...fontsource("zh-Hans", "ma-shan-zheng"),
  kouzan("kouzan-mouhitsu"),
  kouzan("kouzan-mouhitsu-gyosho"),
  ...fontsource("ja", "yomogi yusei-magic zen-kurenaido"),
  ...fontsource("ko", "nanum-pen-script nanum-brush-script east-sea-dokdo", true),
  ...fontsource("ko", "gaegu poor-story hi-melody gamja-flower"),
  ...fontsource("latin", "caveat bad-script kalam handlee patrick-hand reenie-beanie indie-flower shadows-into-light"),
  ...fontsource("latin", "gloria-hallelujah architects-daughter nothing-you-could-do la-belle-aurore"),
];
