// sources.json: every source that hanpen learns from or is measured on. docs/training.md says how to add one.

import manifest from "./sources.json" with { type: "json" };

/** Where a source is: exactly one of `github` (owner/name), `npm` and `debian` (package names). */
export interface Origin {
  github?: string;
  npm?: string;
  debian?: string;
  /** A commit, which is its own checksum, or a package's version. */
  version?: string;
  /** Of a package: npm's integrity string, or the SHA-256 of the .deb for amd64. */
  checksum?: string;
  /** The files and folders of a repository that `npm run data` downloads. */
  paths?: string[];
}

export interface Source {
  id: string;
  /** Title, makers and copyright, as packs carry them. Bytes count in a tiny pack. */
  credit: string;
  /** What is taken from it. */
  gives: string;
  /** For a source that is shipped, one SPDX identifier, whose text is in models/licences. */
  licence: string;
  /** A source for measuring must never be trained on. */
  use: "train" | "measure";
  /** The packs that learn from it. `*` stands for any text. */
  packs: string[];
  from: Origin[];
  /** What is prepared from it, by path in the data folder, with the SHA-256 of the contents before any gzip. */
  files?: Record<string, string>;
  /** Its licence asks for its whole text in every copy. */
  textInPack?: boolean;
  /** Something of it is in the built code. */
  inCode?: boolean;
  note?: string;
}

export const SOURCES: readonly Source[] = Object.entries(manifest).map(([id, entry]) => ({ id, ...entry }) as Source);

export function sourceNamed(id: string): Source {
  const source = SOURCES.find((each) => each.id === id);
  if (!source) throw new Error(`tools/data/sources.json has no source named ${id}`);
  return source;
}

/** The source of a file in the data folder. */
export function sourceOfFile(path: string): Source {
  const source = SOURCES.find(({ files }) => files?.[path]);
  if (!source) throw new Error(`tools/data/sources.json has no source for ${path}`);
  return source;
}

export const teaches = ({ packs }: Source, pack: string): boolean =>
  packs.some((pattern) => new RegExp(`^${pattern.replaceAll("*", ".*")}$`).test(pack));

/** What the bundled pack of this name learns from. */
export function sourcesOfPack(name: string): Source[] {
  const sources = SOURCES.filter((source) => teaches(source, name));
  if (sources.length === 0) throw new Error(`tools/data/sources.json has no source for the pack ${name}`);
  return sources;
}
