import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");
const README = read("README.md");
/** As the heading of the README's table says. */
const TOLERANCE = 0.05;

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
const totalBytes = (paths) => paths.reduce((sum, path) => sum + bytesOf(path), 0);
const bytesOf = (path) => (statSync(path).isDirectory() ? totalBytes(filesIn(path)) : statSync(path).size);
const packs = (name) =>
  ["zh-Hans", "zh-Hant", "ja", "ko"].map((tag) => bytesOf(`models/${name.replace("*", tag)}.hpk`));

function installedBytes() {
  const dependencies = Object.entries(JSON.parse(read("package-lock.json")).packages)
    .filter(([path, { dev }]) => path && !dev && path.lastIndexOf("node_modules") === 0)
    .map(([path]) => path);
  return totalBytes([...JSON.parse(read("package.json")).files, ...dependencies]);
}

const SIZES = {
  "The handwriting WASM module": () => ["simd", "plain"].map((build) => bytesOf(`dist/wasm/pen-${build}.wasm`)),
  "One language's pen pack": () => packs("pen-*"),
  "The same, for a microcontroller": () => packs("pen-*-tiny"),
  "One language's text pack, for context": () => packs("text-*"),
  "One language's OCR pack": () => packs("print-*"),
  "The OCR pack for photos, in all four languages": () => [bytesOf("models/scene-cjk.hpk")],
  "The install, with every pack and dependency": () => [installedBytes()],
};

test.each([...README.matchAll(/^\| (.+) \| (?:([\d.]+) to )?([\d.]+) ([kM])B \|$/gm)].map((row) => row.slice(1)))(
  "the README has the size of: %s",
  (part, least, most, prefix) => {
    const sizes = SIZES[part]().map((bytes) => bytes / { k: 1e3, M: 1e6 }[prefix]);
    const errors = [Math.min(...sizes) / Number(least ?? most), Math.max(...sizes) / Number(most)];
    for (const error of errors) expect(Math.abs(error - 1), `it is ${sizes} ${prefix}B`).toBeLessThan(TOLERANCE);
  },
);

test("the README gives each of those sizes", () => {
  expect(
    Object.keys(SIZES).filter((part) => !new RegExp(`^\\| ${part} \\| [\\d. to]+ [kM]B \\|$`, "m").test(README)),
  ).toEqual([]);
});

test("each accuracy in the README is one that the manual gives with its method", () => {
  const measured = new Set((read("docs/measurements.md") + read("docs/images.md")).match(/\d+\.\d\b/g));
  const claimed = README.match(/\d+\.\d(?=%)/g);
  expect(claimed.filter((figure) => !measured.has(figure))).toEqual([]);
});
