// What the package says of its sources, written from the manifest: models/NOTICE.md, and package.json's `license`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { allOf, describePack } from "../data/credits.js";
import { type Origin, SOURCES, type Source } from "../data/manifest.js";
import { bundledPackNames, ROOT } from "../data/paths.js";
import { addTo } from "../data/shapes/shape.js";

const INTRODUCTION = `# Sources and terms

hanpen's own code is under the [MIT licence](../LICENSE). Its packs are adapted from the sources below, and come under
all of their terms, whose texts are in [licences/](licences). Where a text leaves the copyright line blank, the source's
credit gives it. The sources' makers do not endorse hanpen.

An application that ships a pack ships this page and those texts with it, leaves the credits inside the pack, and lets
its users copy the pack under the same terms. [The manual](../docs/licences.md) has the details, and the conflicts.

No source is included as it was published. Stroke shapes, ink and glyphs were distorted, and reduced to the weights of
networks and to each character's mean features or coarse template. Running text was reduced to counts of characters,
and of short runs of characters or words. Some data is held outright: packs list dictionaries' words, OpenCC's tables,
Unihan's readings and the components of characters, in part and re-encoded.

\`npm run build -- notice\` writes this page from \`tools/data/sources.json\`, which also lists the sets for measuring.
`;

const SHIPPED = SOURCES.filter(({ packs, inCode }) => packs.length > 0 || inCode);

/** The SPDX expression of the whole package. */
export const packageLicence = (): string => `(${allOf(["MIT", ...SHIPPED.map(({ licence }) => licence)])})`;

const placeOf = ({ github, npm, debian }: Origin): string =>
  github ? `https://github.com/${github}` : npm ? `npm \`${npm}\`` : `Debian \`${debian}\``;

const table = (rows: readonly string[][]): string =>
  rows
    .toSpliced(1, 0, Array(rows[0].length).fill("---"))
    .map((row) => `| ${row.join(" | ")} |\n`)
    .join("");

function sourceTable(sources: readonly Source[]): string {
  const rows = sources.map(({ credit, gives, note = "", licence, from }) => [
    credit,
    `${gives[0].toUpperCase()}${gives.slice(1)}. ${note}`.trim(),
    `[${licence}](licences/${licence}.txt)`,
    [...new Set(from.map(placeOf))].join(", "),
  ]);
  return table([["Source", "What was taken", "Terms", "From"], ...rows]);
}

export function noticeText(): string {
  const [packsByLicence, sourcesByPacks] = [new Map<string, string[]>(), new Map<string, Source[]>()];
  for (const name of bundledPackNames()) addTo(packsByLicence, describePack(name).licence, `\`${name}\``);
  for (const source of SHIPPED) {
    const holders = [...source.packs.map((pattern) => `\`${pattern}\``), ...(source.inCode ? ["the code"] : [])];
    addTo(sourcesByPacks, holders.join(", "), source);
  }
  const licences = Array.from(packsByLicence, ([licence, names]) => [names.join(", "), licence]);
  return [
    INTRODUCTION,
    `## The licence of each pack\n\n${table([["Packs", "Licence"], ...licences])}`,
    ...Array.from(sourcesByPacks, ([holders, sources]) => `## In ${holders}\n\n${sourceTable(sources)}`),
  ].join("\n");
}

export function buildNotice(): void {
  writeFileAtomically(join(ROOT, "models/NOTICE.md"), noticeText());
  for (const path of ["package.json", "package-lock.json"].map((file) => join(ROOT, file))) {
    // In the lock file, too, the first is the package's own.
    writeFileAtomically(path, readFileSync(path, "utf8").replace(/(?<="license": ")[^"]*/, packageLicence()));
  }
}
