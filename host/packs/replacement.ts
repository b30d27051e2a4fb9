import { HanpenError } from "../core/errors.js";
import type { PackMeta } from "../core/pack/layout.js";
import { badPack, openPack, type PackBytes } from "../core/pack/read.js";

function metaOf(pack: PackBytes): PackMeta | undefined {
  try {
    return openPack(pack).meta;
  } catch (error) {
    if (error instanceof HanpenError) return undefined;
    throw error;
  }
}

/** `createRecognizer` opens both kinds. */
const jobOf = ({ kind, language }: PackMeta): string => `${kind === "radical" ? "pen" : kind} pack for ${language}`;

/** Refuses an update that is damaged, or is for another job or language than the pack it replaces, if that is whole. */
export function checkReplacement(old: PackBytes | undefined, update: PackBytes): void {
  const { meta } = openPack(update);
  const before = old && metaOf(old);
  if (before && jobOf(before) !== jobOf(meta)) {
    throw badPack(`the update is a ${jobOf(meta)}, and would replace a ${jobOf(before)}`);
  }
}
