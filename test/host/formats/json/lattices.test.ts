import { expect, test } from "vitest";
import { readLatticeEntries } from "../../../../host/formats/json/lattices.js";
import { encode, inChunks } from "../../../support/encode.js";

function collect() {
  const parts = [];
  return { parts, add: (part) => parts.push(part) };
}

const LATTICE = { positions: [[{ text: "十", score: 0.5 }], [{ text: "3", distance: 12 }]] };
const LINE = JSON.stringify(LATTICE);

async function read(data, encoding = undefined) {
  const lattices = [];
  for await (const entries of readLatticeEntries(inChunks(data, 5), collect, encoding))
    lattices.push(...entries.flatMap(({ read }) => read().parts));
  return lattices;
}

test.each([
  ["JSON Lines with a mark and CRLF", `\ufeff${LINE}\r\n\r\n${LINE}`],
  ["an array", `[${LINE},${LINE}]`],
  ["a pretty-printed array", JSON.stringify([LATTICE, LATTICE], null, "\t")],
  ["pretty-printed values in a row", `${JSON.stringify(LATTICE, null, 2)}\n`.repeat(2)],
  ["a wrapped list", `{"lattices":[${LINE},${LINE}]}`],
  ["numbers in quotes, and a digit out of them", `${LINE.replace(/0\.5|12/g, '"$&"').replace('"3"', "3")}\n${LINE}`],
])("reads %s", async (_name, text) => {
  expect(await read(text)).toEqual([LATTICE, LATTICE]);
});

test.each(["gb18030", "big5", "shift_jis", "cp949"])("%s is read if named, and never misread", async (encoding) => {
  expect(await read(encode(LINE, encoding), encoding)).toEqual([LATTICE]);
  await expect(read(encode(LINE, encoding))).rejects.toThrow("name its encoding");
});

// Brackets in a text must not be taken for the start of a position.
const LONG = Array.from({ length: 30_000 }, (_, i) => [
  { text: `${i}`, score: 0.5 },
  { text: "],[", score: 0.1 },
]);

test.each([
  ["an object", JSON.stringify({ label: "a", positions: LONG, more: [[1], [2]] })],
  ["a bare array", JSON.stringify(LONG)],
  ["the first item of a list", JSON.stringify([{ positions: LONG }], null, 1)],
])("a long lattice that is %s arrives in parts", async (_, text) => {
  const sinks = [];
  for await (const entries of readLatticeEntries(inChunks(`${text}\n${JSON.stringify(LATTICE)}`, 10_007), collect))
    sinks.push(...entries.map(({ read }) => read().parts.map((part) => part.positions ?? part)));
  expect(sinks).toHaveLength(2);
  expect(sinks[0].length).toBeGreaterThan(2);
  expect(JSON.stringify(sinks[0].flat()) === JSON.stringify(LONG)).toBe(true);
  expect(sinks[1]).toEqual([LATTICE.positions]);
});
