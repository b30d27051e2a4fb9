import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import type { Origin, Source } from "../manifest.js";
import { ROOT } from "../paths.js";

const MANIFEST = join(ROOT, "tools/data/sources.json");

const run = (command: string, args: string[], input?: string): string =>
  execFileSync(command, args, { cwd: ROOT, encoding: "utf8", input });

/** As the registries give them: for npm, of the version named or else the latest; for Debian, of apt's candidate. */
function lookUp({ npm, debian, version = "latest" }: Origin): Origin {
  if (npm) {
    const found = JSON.parse(run("npm", ["view", "--json", `${npm}@${version}`, "version", "dist.integrity"]));
    return { version: found.version, checksum: found["dist.integrity"] };
  }
  const record = run("apt-cache", ["show", "--no-all-versions", debian as string]);
  const field = (name: string): string | undefined => new RegExp(`^${name}: (.*)`, "m").exec(record)?.[1];
  return { version: field("Version"), checksum: field("SHA256") };
}

/** Writes a version and a checksum into the manifest for each package that lacks them. */
export function pinPackages(): void {
  const manifest: Record<string, Source> = JSON.parse(readFileSync(MANIFEST, "utf8"));
  for (const origin of Object.values(manifest).flatMap(({ from }) => from)) {
    if (origin.github || origin.checksum) continue;
    Object.assign(origin, lookUp(origin));
    console.log(`${origin.npm ?? origin.debian} ${origin.version}`);
  }
  // Each source starts a block, and Biome joins whatever else fits on a line.
  const blocks = Object.entries(manifest).map(([id, source]) => `"${id}": {\n${JSON.stringify(source).slice(1)}`);
  const format = ["--no-install", "biome", "format", `--stdin-file-path=${MANIFEST}`];
  writeFileAtomically(MANIFEST, run("npx", format, `{\n${blocks.join(",\n")}}`));
}
