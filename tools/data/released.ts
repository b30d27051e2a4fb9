import { spawnSync } from "node:child_process";
import { ROOT } from "./paths.js";

/** The last release whose pen packs had only the map network. */
export const RELEASE = "376fb73";

/** A pack as that release shipped it, from git's history; undefined in a checkout without that. */
export function readReleasedPack(name: string): Uint8Array | undefined {
  const { status, stdout } = spawnSync("git", ["show", `${RELEASE}:models/${name}.hpk`], {
    cwd: ROOT,
    maxBuffer: 2 ** 26,
  });
  return status === 0 ? stdout : undefined;
}
