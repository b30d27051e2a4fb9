import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openPack } from "../../host/core/pack/read.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { ROOT } from "../data/paths.js";
import { addTo } from "../data/shapes/shape.js";

const MODELS = join(ROOT, "models");
const INTRODUCTION = `# Sources and terms of the packs

The MIT licence covers hanpen's code. A pack holds only figures learned from the sources below, and comes under their
terms. The same credits travel inside each pack: \`hanpen pack info PACK\` prints them, and \`npm run build -- notice\`
writes this page from them.
`;

/** Packs with the same terms share a section. */
export function noticeText(): string {
  const namesByTerms = new Map<string, string[]>();
  for (const file of readdirSync(MODELS)
    .filter((name) => name.endsWith(".hpk"))
    .sort()) {
    const { name, licence, credits } = openPack(readFileSync(join(MODELS, file))).meta;
    const rows = credits.map((credit) => `| ${credit.source} | ${credit.licence} |\n`);
    addTo(namesByTerms, `Licence: ${licence}\n\n| Source | Terms |\n| --- | --- |\n${rows.join("")}`, name);
  }
  return [INTRODUCTION, ...Array.from(namesByTerms, ([terms, names]) => `## ${names.join(", ")}\n\n${terms}`)].join(
    "\n",
  );
}

export const buildNotice = (): void => writeFileAtomically(join(MODELS, "NOTICE.md"), noticeText());
