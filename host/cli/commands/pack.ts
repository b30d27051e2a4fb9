import { extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { badOption } from "../../core/errors.js";
import { MAX_PACK_BYTES } from "../../core/pack/layout.js";
import { badPack, findSection, openPack, type Pack } from "../../core/pack/read.js";
import type { Encoding } from "../../encodings/encodings.js";
import { readChunks } from "../../node/input.js";
import type { DownloadProgress } from "../../packs/download.js";
import { EMBED_FORMATS, type EmbedFormat, embedPack } from "../../packs/embed.js";
import { verifyPack } from "../../packs/verify.js";
import { METHODS, type Method } from "../../pen/method.js";
import { encodingOption, openPackFile } from "../options.js";
import { print, printable, warn } from "../output.js";

const PACK_ARGUMENT = "a .hpk file, or - for standard input";
const UNITS: Record<string, number> = { "": 1, k: 1e3, m: 1e6, ki: 2 ** 10, mi: 2 ** 20 };
const FORMAT_OF_EXTENSION: Record<string, EmbedFormat> = {
  ".c": "c",
  ".cc": "c",
  ".cpp": "c",
  ".h": "header",
  ".hpp": "header",
  ".inc": "header",
  ".js": "module",
  ".mjs": "module",
  ".ts": "module",
  ".mts": "module",
};
const CHARACTERS_SHOWN = 20;

function parseBytes(text: string): number {
  const [, number, unit = ""] = text.toLowerCase().match(/^(\d*\.?\d+) ?([km]i?)?b?$/) ?? [];
  const bytes = Math.floor(Number(number) * UNITS[unit] + 1e-6);
  if (!(bytes >= 1)) throw new InvalidArgumentError("Give a size such as 900000, 900kB, 0.9MB or 512KiB.");
  return bytes;
}

async function writeOutput(file: string, data: Uint8Array | string): Promise<void> {
  if (file === "-") process.stdout.write(data);
  else (await import("../../node/write-file.js")).writeFileAtomically(file, data);
}

/** Opens the pack in a file, or on standard input for `-`. */
async function withPack<T>(file: string, open: (pack: Uint8Array) => T | Promise<T>): Promise<T> {
  if (file !== "-") return openPackFile(file, open);
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of readChunks(file)) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > MAX_PACK_BYTES)
      throw badPack(`standard input: larger than the limit for a pack, ${MAX_PACK_BYTES} bytes`);
  }
  return open(Buffer.concat(chunks));
}

function summarize(pack: Pack) {
  // A pen pack has a one-byte prior for each character.
  const characters = findSection(pack, "LABL") && findSection(pack, "PRIR")?.length;
  const sections = pack.sections.map(({ tag, bytes, optional }) => ({ tag, bytes: bytes.length, optional }));
  return {
    ...pack.meta,
    formatVersion: pack.version,
    bytes: pack.bytes.length,
    characters,
    sections,
  };
}

function describe(summary: ReturnType<typeof summarize>): string {
  const rows = [
    ["name", summary.name],
    ["kind", summary.kind],
    ["language", summary.language],
    ["format", `version ${summary.formatVersion}`],
    ["size", `${summary.bytes} bytes`],
    ...(summary.characters === undefined ? [] : [["characters", String(summary.characters)]]),
    ...summary.sections.map(({ tag, bytes, optional }) => [
      "section",
      `${tag} ${bytes} bytes${optional ? ", optional" : ""}`,
    ]),
    ["licence", summary.licence],
    ...summary.credits.map(({ source, licence }) => ["credit", `${source}: ${licence}`]),
  ];
  return rows.map(([key, value]) => `${key.padEnd(12)}${printable(value)}\n`).join("");
}

interface SubsetFlags {
  charsFile?: string;
  chars?: string;
  encoding?: Encoding;
  maxBytes?: number;
  method: Method;
  bigrams?: boolean;
  name?: string;
  output: string;
}

const listed = (characters: readonly string[]): string =>
  characters.slice(0, CHARACTERS_SHOWN).join(" ") + (characters.length > CHARACTERS_SHOWN ? " …" : "");

async function subset(file: string, { charsFile, chars, encoding, output, ...options }: SubsetFlags): Promise<void> {
  const namesCharacters = charsFile !== undefined || chars !== undefined;
  if (!namesCharacters && (options.maxBytes ?? options.bigrams) === undefined && options.method === "auto") {
    throw badOption("say what to keep: --chars-file, --chars, --max-bytes, --method or --no-bigrams");
  }
  if (file === "-" && charsFile === "-") {
    throw badOption("standard input can hold the pack or the characters, not both");
  }
  const [{ subsetPack }, { readCharacterFile }] = await Promise.all([
    import("../../packs/subset/subset.js"),
    import("../../node/character-file.js"),
  ]);
  const fromFile = charsFile === undefined ? [] : await readCharacterFile(charsFile, encoding);
  const wanted = namesCharacters ? [...fromFile, chars ?? ""] : undefined;
  const { pack, characters, lacking, dropped } = await withPack(file, (bytes) =>
    subsetPack(bytes, { ...options, characters: wanted }),
  );
  await writeOutput(output, pack);
  if (lacking.length > 0) warn(`the pack lacks ${lacking.length} of the characters: ${listed(lacking)}`);
  if (dropped.length > 0) warn(`no room for the ${dropped.length} rarest: ${listed(dropped)}`);
  warn(`${characters.length} characters in ${pack.length} bytes`);
}

async function embed(file: string, flags: { output: string; format?: EmbedFormat; symbol?: string }): Promise<void> {
  const { output, symbol, format = output === "-" ? "c" : FORMAT_OF_EXTENSION[extname(output).toLowerCase()] } = flags;
  if (!format) throw badOption(`${output}: end the name in .c, .h or .js, or give --format`);
  const source = await withPack(file, async (bytes) => {
    await verifyPack(bytes);
    return embedPack(bytes, { format, symbol });
  });
  await writeOutput(output, source);
}

/** On a terminal, one line that is rewritten; in a log, a line for each tenth. */
function showProgress(): (progress: DownloadProgress) => void {
  const { isTTY } = process.stderr;
  let shown = -1;
  return ({ loaded, total }) => {
    const step = Math.floor(((isTTY ? 100 : 10) * loaded) / total);
    if (step === shown) return;
    shown = step;
    process.stderr.write(`downloaded ${loaded} of ${total} bytes${isTTY && loaded < total ? "\r" : "\n"}`);
  };
}

async function update(
  file: string,
  { from, ...options }: { from: string; retries?: number; force?: boolean },
): Promise<void> {
  const { isWebAddress, updatePack } = await import("../../node/update-pack.js");
  const { name } = isWebAddress(from)
    ? await updatePack(file, from, { ...options, onProgress: showProgress() })
    : await withPack(from, (bytes) => updatePack(file, bytes, options));
  warn(`${file} now holds ${name}`);
}

function parseRetries(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

export function addPackCommand(program: Command): void {
  const pack = program.command("pack").description("inspect, cut, embed and update model packs");
  pack
    .command("info")
    .description("show a pack's contents, sizes and terms")
    .argument("[pack]", PACK_ARGUMENT, "-")
    .option("--json", "print JSON")
    .action(async (file: string, { json }: { json?: boolean }) => {
      const summary = summarize(await withPack(file, openPack));
      await print(json ? `${JSON.stringify(summary)}\n` : describe(summary));
    });
  pack
    .command("verify")
    .description("check that a pack is whole")
    .argument("[pack]", PACK_ARGUMENT, "-")
    .action((file: string) =>
      withPack(file, async (bytes) => {
        await verifyPack(bytes);
        await print(`ok: the pack is whole (${bytes.length} bytes)\n`);
      }),
    );
  pack
    .command("subset")
    .description("cut a pack to the characters of a text, or to a size")
    .argument("[pack]", PACK_ARGUMENT, "-")
    .option("--chars-file <file>", "keep the characters of this text or list")
    .option("--chars <characters>", "keep these characters too")
    .addOption(encodingOption("that file"))
    .option("--max-bytes <size>", "leave out the rarest characters until it fits: 900000, 900kB, 512KiB", parseBytes)
    .addOption(new Option("--method <name>", "keep only what this method needs").choices(METHODS).default("auto"))
    .option("--bigrams", "keep the bigrams, which native programs use for context, even at the cost of characters")
    .option("--no-bigrams", "drop them")
    .option("--name <name>", "what the new pack calls itself")
    .requiredOption("-o, --output <file>", "the new pack, or - for standard output")
    .action(subset);
  pack
    .command("embed")
    .description("write a pack as a C array or an ES module")
    .argument("[pack]", PACK_ARGUMENT, "-")
    .option("-o, --output <file>", "a .c, .h or .js file, or - for standard output", "-")
    .addOption(new Option("--format <name>", "by default, as the output's name ends, or c").choices(EMBED_FORMATS))
    .option("--symbol <identifier>", "the name of the C array")
    .action(embed);
  pack
    .command("update")
    .description("verify a new pack, then put it in place of the old one in one step")
    .argument("<pack>", "the file to replace or create")
    .requiredOption("--from <source>", "an http(s) address, a file, or - for standard input")
    .option("--retries <count>", "how often to try a failing download again (default: 3)", parseRetries)
    .option("--force", "replace a pack that is for another job or language")
    .action(update);
}
