import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { openPack } from "../../../host/core/pack/read.js";
import { createCorrector } from "../../../host/language/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { readOwnText } from "../../../tools/data/corpora/own-text.js";
import { retrainSyllables } from "../../../tools/train/korean/korean-pack.js";
import { encode } from "../../support/encode.js";

const scratch = mkdtempSync(join(tmpdir(), "hanpen-text-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

const LONG = "ひらがな".repeat(250);

test("a folder gives its distinct lines, tidied, however its files were saved", async () => {
  const folder = folderOf({
    "a.txt": `\ufeff${LONG}\r\n\r\n\u3000一つ\t目 \r二つ\u200b目`,
    "b/c.TXT": Buffer.from("\ufeffか\u3099っこう\n二つ目\n", "utf16le"),
    "d.txt.gz": gzipSync("三つ目"),
    "e.png": "no text",
    "._a.txt": Buffer.from([0, 5, 22, 7]),
  });
  expect(await readOwnText(folder, "ja")).toEqual([LONG, "一つ 目", "二つ目", "がっこう", "三つ目"]);
});

test("a file in a code page is refused by its line, until its encoding is named", async () => {
  const folder = folderOf({ "old.txt": encode(`title\n${LONG}`, "shift_jis") });
  await expect(readOwnText(folder, "ja")).rejects.toThrow(/old\.txt, line 2: .*--encoding/);
  expect(await readOwnText(folder, "ja", "shift_jis")).toEqual(["title", LONG]);
});

test.each([
  [{ "a.pdf": LONG }, /has no \.txt or \.txt\.gz file/],
  [{ "a.txt": LONG }, /has 0 Hangul syllables; a pack for ko needs 1,000/],
  [{ "a.txt.gz": gzipSync(LONG).subarray(0, 20) }, /a\.txt\.gz: damaged gzip/],
])("an unusable folder %# is refused with the cause", async (files, message) => {
  await expect(readOwnText(folderOf(files), "ko")).rejects.toThrow(message);
});

test("a folder that is not there is refused by name", async () => {
  await expect(readOwnText(join(scratch, "absent"), "ja")).rejects.toThrow(/absent: no such file/);
});

test("a Korean pack prefers the phrases of its own text, and credits it", () => {
  const lines = Array.from({ length: 200 }, (_, i) => `${i}번 학교에 간다`.replace("학교", i % 2 ? "학고" : "하고"));
  const credit = { source: "notes (text)", licence: "CC-BY-4.0" };
  const pack = retrainSyllables({ lines: [...lines, "교실"], credit });
  const lattice = ["학", "교고", "에", " ", "간", "다"].map((all) =>
    [...all].map((text) => ({ text, score: 1 / all.length })),
  );
  const read = (bytes) => createCorrector({ pack: bytes }).correct(lattice)[0].text;
  expect([read(readBundledPack("text-ko")), read(pack)]).toEqual(["학교에 간다", "학고에 간다"]);
  expect(openPack(pack).meta.credits.at(-1)).toEqual(credit);
  expect(openPack(pack).meta.licence).toContain("CC-BY-4.0");
});
