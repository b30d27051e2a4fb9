// Downloads some files of one commit, as a partial clone. Git checks each object against the commit's hash.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { startProgress } from "../../common/progress.js";
import type { Origin } from "../manifest.js";

/** Contents by path, in git's order. */
export type Files = Map<string, Buffer>;

export interface DownloadOptions {
  /** Where the partial clones are kept, so that a stopped download resumes. */
  store: string;
  /** An address or a folder, with `{owner}` and `{name}` in it or else above OWNER/NAME. GitHub by default. */
  mirror?: string;
}

/** A stopped download loses at most this many. */
const FILES_A_REQUEST = 500;
const PINNED = "refs/heads/pinned";
const SETTINGS = [
  "fetch.negotiationAlgorithm=noop",
  "gc.auto=0",
  "maintenance.auto=false",
  // Gives up on a server that sends nothing for a minute.
  "http.lowSpeedLimit=1",
  "http.lowSpeedTime=60",
];
/** A clone on disk serves single files, as GitHub does, only if told to. */
const LOCAL_SERVER = "git -c uploadpack.allowFilter=true -c uploadpack.allowAnySHA1InWant=true upload-pack";

const isRemote = (address: string): boolean => /^[\w@.+-]{2,}:/.test(address);

export function addressOf(repository: string, mirror = "https://github.com"): string {
  const [owner, name] = repository.split("/");
  const pattern = mirror.includes("{name}") ? mirror : `${mirror.replace(/\/$/, "")}/{owner}/{name}`;
  const address = pattern.replaceAll("{owner}", owner).replaceAll("{name}", name);
  return isRemote(address) ? address : resolve(address);
}

function git(clone: string, args: readonly string[], input: readonly string[] = []): Buffer {
  const { error, status, stdout, stderr } = spawnSync(
    "git",
    [`--git-dir=${clone}`, ...SETTINGS.flatMap((setting) => ["-c", setting]), ...args],
    {
      input: input.map((line) => `${line}\n`).join(""),
      maxBuffer: 2 ** 30,
      env: { ...process.env, GIT_TERMINAL_PROMPT: "0" },
    },
  );
  if (status === 0) return stdout;
  throw new Error(stderr?.toString().trim().split("\n")[0] || `git did not run: ${error?.message ?? "it was stopped"}`);
}

function fetchObjects(clone: string, address: string, wanted: readonly string[], ...options: string[]): void {
  git(clone, ["config", "remote.origin.url", address]);
  if (!isRemote(address) || address.startsWith("file:")) options.push(`--upload-pack=${LOCAL_SERVER}`);
  try {
    git(clone, ["fetch", "--quiet", "--no-tags", "--filter=blob:none", ...options, "--stdin", "origin"], wanted);
  } catch (error) {
    throw new Error(`could not download from ${address} (${(error as Error).message}); run again to resume`);
  }
}

/** Each object is a line that ends in its length, then its bytes and a line end. */
function readObjects(clone: string, hashes: readonly string[]): Buffer[] {
  const output = git(clone, ["cat-file", "--batch"], hashes);
  let at = 0;
  return hashes.map(() => {
    const start = output.indexOf("\n", at) + 1;
    const end = start + Number(output.toString("latin1", at, start).split(" ")[2]);
    at = end + 1;
    return output.subarray(start, end);
  });
}

export function downloadFiles({ github = "", version, paths = [] }: Origin, { store, mirror }: DownloadOptions): Files {
  const [clone, address] = [join(store, `${github.replace("/", "+")}@${version}`), addressOf(github, mirror)];
  if (!existsSync(join(clone, PINNED))) {
    rmSync(clone, { recursive: true, force: true });
    mkdirSync(clone, { recursive: true });
    git(clone, ["init", "--quiet", "--bare"]);
    fetchObjects(clone, address, [`${version}:${PINNED}`], "--depth=1");
  }
  const listing = git(clone, ["ls-tree", "-r", "-z", PINNED, "--", ...paths]).toString();
  const entries = Array.from(listing.matchAll(/ blob (\w+)\t([^\0]*)/g), ([, hash, path]) => ({ hash, path }));
  const held = git(clone, ["cat-file", "--batch-all-objects", "--batch-check=%(objectname)"]).toString();
  const isHeld = new Set(held.split("\n"));
  const hashes = entries.map(({ hash }) => hash);
  const missing = hashes.filter((hash) => !isHeld.has(hash));

  const progress = startProgress(github, hashes.length, hashes.length - missing.length);
  try {
    while (missing.length > 0) {
      const wanted = missing.splice(0, FILES_A_REQUEST);
      fetchObjects(clone, address, wanted);
      progress.increment(wanted.length);
    }
  } finally {
    progress.stop();
  }
  return new Map(readObjects(clone, hashes).map((bytes, i) => [entries[i].path, bytes]));
}
