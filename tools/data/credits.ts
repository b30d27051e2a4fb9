// What a pack says of its sources and terms, made from the manifest.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Credit, PackMeta } from "../../host/core/pack/layout.js";
import { type Source, sourcesOfPack } from "./manifest.js";
import { ROOT } from "./paths.js";

/** Terms that a user typed, and that are no SPDX identifier, stand so in an expression. The credit has their words. */
const OTHER_TERMS = "LicenseRef-see-credits";

export const licencePath = (id: string): string => join(ROOT, "models/licences", `${id}.txt`);

/** An SPDX expression that has each of these licences once. */
export const allOf = (licences: readonly string[]): string => [...new Set(licences)].sort().join(" AND ");

function creditOf({ credit, licence, textInPack }: Source): Credit {
  const terms = textInPack ? readFileSync(licencePath(licence), "utf8").replace(/\s+/g, " ").trim() : licence;
  return { source: credit, licence: terms };
}

/** A pack's description with further sources: the manifest's, and a user's `own`. Each is credited once. */
export function withCredits(meta: PackMeta, sources: readonly Source[], own: readonly Credit[] = []): PackMeta {
  const credits = [...meta.credits, ...sources.map(creditOf), ...own];
  const licences = [...sources, ...own].map(({ licence }) =>
    /^[\w.+-]*[A-Z][\w.+-]*$/.test(licence) ? licence : OTHER_TERMS,
  );
  return {
    ...meta,
    licence: allOf([...meta.licence.split(" AND ").filter(Boolean), ...licences]),
    credits: [...new Map(credits.map((credit) => [credit.source, credit])).values()],
  };
}

/** The description of a pack named KIND-LANGUAGE, such as `print-ja` or `pen-zh-Hans-tiny`. */
export function describePack(
  name: string,
  { sources = sourcesOfPack(name), own }: { sources?: readonly Source[]; own?: readonly Credit[] } = {},
): PackMeta {
  const [, kind, language] = /^([^-]*)-?(.*?)(?:-tiny|-paper)?$/.exec(name) as string[];
  return withCredits({ name, kind, language, licence: "", credits: [] }, sources, own);
}
