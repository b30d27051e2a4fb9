import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { HanpenError } from "../../host/core/errors.js";
import { inkFromJson, readInk, type Sample, streamInk, writeInk } from "../../host/formats/index.js";
import { readCharacterList } from "../../host/formats/text/character-list.js";
import { INK_FORMATS } from "../../host/formats/write/writer.js";
import { parseWordList } from "../../host/language/convert/word-list.js";
import { DIALECTS, inDialect } from "../data/ink-dialects.js";
import type { InkSample } from "../data/ink-sets.js";
import { attempt, attemptAsync, type Check, tally } from "./check.js";
import { applyEdits, edits } from "./edits.js";

const NUMBERS = [
  "0",
  "1",
  "-1",
  "1e999",
  "1e308",
  "-1e308",
  "NaN",
  "99999999999999999999",
  ".",
  "-",
  "e",
  " ",
  "\n",
  "\r",
];
/** What means something to each syntax, including all that the dialects never write. */
const TOKENS = {
  json: [
    ...'[]{},:"\\',
    "[[",
    "]]",
    "null",
    '"strokes":',
    '"ink":',
    '"points":',
    '"requests":',
    '"x":',
    '"label":',
    '"length":',
  ],
  sexp: ["(", ")", ";", "(character ", "(strokes ", "(value ", "(width ", "(escaped-value %", "((1 2))"],
  unipen: [
    ...["PEN_DOWN\n", "PEN_UP\n", "START_SET", "COORD Y", "COORD X Y T", "INCLUDE a", "HIERARCHY WORD"].map(
      (each) => `\n.${each}`,
    ),
    ...["", " WORD ", " CHARACTER 0:1-1:0", " LINE 0-99999999999", ' CHARACTER ? ? "JISx8d95"'].map(
      (each) => `\n.SEGMENT${each}`,
    ),
    ...["\n.Y_POINTS_PER_MM ", "\n.X_POINTS_PER_INCH ", "\n1 2\n", ...':,"\\?'],
  ],
  xml: [
    ...[
      "ink",
      "trace",
      "traceGroup",
      "traceView",
      "definitions",
      "context",
      "traceFormat",
      "brush",
      "character",
      "stroke",
    ].flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} xml:id="0">`]),
    ...['traceDataRef="0"', 'traceDataRef="all" from="1:2"', 'xml:id="0" traceDataRef="one" to="9"'].map(
      (each) => `<traceView ${each}/>`,
    ),
    ...['contextRef="#0"', 'priorRef="#0"', 'type="penUp"', 'brushRef="#0"'].map(
      (each) => `<trace ${each}>1 2</trace>`,
    ),
    ...[
      '<channel name="Y"/>',
      '<point x="1" y="2"/>',
      '<annotation type="truth">a</annotation>',
      "<![CDATA[",
      "<!--",
      "&#0;",
    ],
    ...`<>/&;'"!*?#,`,
  ],
};

const dialect = fc.constantFrom(...Object.keys(DIALECTS));
const coordinate = fc.nat(32_767);
const list = <T>(item: fc.Arbitrary<T>, maxLength: number): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength: 1, maxLength });
const samplesOf = (labels: string, least = 1): fc.Arbitrary<InkSample[]> =>
  fc.array(
    fc.record({ label: fc.constantFrom(...labels), strokes: list(list(fc.tuple(coordinate, coordinate), 6), 4) }),
    {
      minLength: least,
      maxLength: 4,
    },
  );
const chunkSize = fc.integer({ min: 1, max: 200 });

async function* inChunks(bytes: Uint8Array, size: number): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads a file to its end, and asserts that each entry is a sound sample or an error with its place. */
async function readAll(source: Uint8Array | AsyncIterable<Uint8Array>, unit?: "line"): Promise<(Sample | undefined)[]> {
  const samples: (Sample | undefined)[] = [];
  for await (const { sample, error } of streamInk(source, { unit })) {
    tally[error ? "refused" : "answered"]++;
    if (error)
      assert(error instanceof HanpenError && /^((line|byte) \d+|gzip)\b.*: \S/.test(error.message), error.message);
    else assertSound(sample);
    samples.push(sample);
  }
  return samples;
}

function assertSound({ label, strokes }: Sample): void {
  assert(label === undefined || (label !== "" && !label.includes("\ufffd")), `label ${label}`);
  for (const point of strokes.flat()) assert(point.length >= 2 && point.every(Number.isFinite), `point ${point}`);
}

const outline = ({ label, strokes }: Sample): string =>
  JSON.stringify([label, strokes.map((stroke) => stroke.map(([x, y]) => [x, y]))]);

/** A file of one syntax, with its tokens put in at places where a token may begin, and some of its own taken out. */
function spliced(syntax: keyof typeof TOKENS, names: string[]): fc.Arbitrary<string> {
  const splice = fc.tuple(
    fc.noBias(fc.nat(9999)),
    fc.oneof(fc.constant(0), fc.nat(6)),
    fc.constantFrom(...TOKENS[syntax], ...NUMBERS),
  );
  return fc.tuple(fc.constantFrom(...names), samplesOf("abc"), list(splice, 5)).map(([name, samples, splices]) => {
    const pieces = inDialect(name, samples)
      .toString()
      .match(/<[^>]*>|"\w*"|[\w.]+|./gs) as string[];
    for (const [at, count, token] of splices) pieces.splice(1 + (at % pieces.length), count, token);
    return pieces.join("");
  });
}

const splicedFile = fc.oneof(
  spliced("json", ["JSON Lines", "pretty JSON", "Google Input Tools", "Quick Draw", "signature_pad"]),
  spliced("xml", ["InkML", "Office InkML", "CROHME InkML"]),
  spliced("xml", ["Tegaki", "Tomoe"]),
  spliced("sexp", ["Zinnia"]),
  spliced("unipen", ["UNIPEN"]),
);

const anyNumber = fc.oneof(fc.integer({ min: -999, max: 999 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
const anySample = fc.record({
  label: fc.oneof(fc.string({ unit: "grapheme" }), fc.string({ unit: "binary" }), fc.string()),
  strokes: fc.array(fc.array(fc.tuple(anyNumber, anyNumber), { maxLength: 4 }), { maxLength: 3 }),
});
const { anyJson } = fc.letrec((tie) => ({
  anyJson: fc.oneof(
    { maxDepth: 6 },
    fc.constantFrom(0, 1.5, "2", "a", "", null, true),
    fc.array(tie("anyJson"), { maxLength: 4 }),
    fc.dictionary(
      fc.constantFrom(..."strokes ink drawing points requests label x y length".split(" ")),
      tie("anyJson"),
      { maxKeys: 2 },
    ),
  ),
}));

export const CHECKS: Check[] = [
  {
    name: "the same ink reads alike in every format, however it arrives",
    runs: 200,
    property: () =>
      fc.asyncProperty(dialect, samplesOf("十海啊A7"), chunkSize, async (name, samples, size) => {
        const read = (await readAll(inChunks(inDialect(name, samples), size))) as Sample[];
        const expected = samples.map((each) => (DIALECTS[name].hasNoLabels ? { strokes: each.strokes } : each));
        assert.deepEqual(read.map(outline), expected.map(outline));
      }),
  },
  {
    name: "damaged bytes give samples or errors with their place",
    runs: 400,
    property: () =>
      fc.asyncProperty(
        dialect,
        samplesOf("十海A"),
        edits,
        fc.nat(9),
        chunkSize,
        async (name, samples, changes, form, size) => {
          const bytes = inDialect(name, samples);
          const saved = form === 8 ? gzipSync(bytes) : form === 9 ? Buffer.from(`\ufeff${bytes}`, "utf16le") : bytes;
          await readAll(inChunks(applyEdits(saved, changes), 10 * size));
        },
      ),
  },
  {
    name: "stray tokens give samples or errors, and the same ones however the file arrives",
    runs: 600,
    property: () =>
      fc.asyncProperty(
        splicedFile,
        chunkSize,
        fc.constantFrom(undefined, "line" as const),
        async (text, size, unit) => {
          const bytes = Buffer.from(text);
          assert.deepEqual(await readAll(inChunks(bytes, size), unit), await readAll(bytes, unit));
        },
      ),
  },
  {
    name: "a line that is cut short loses no other",
    runs: 200,
    property: () =>
      fc.asyncProperty(
        fc.constantFrom("JSON Lines", "Quick Draw", "Zinnia"),
        samplesOf("十海A", 3),
        fc.nat(),
        fc.noBias(fc.nat()),
        async (name, samples, choice, length) => {
          const lines = inDialect(name, samples).toString().trimEnd().split("\n");
          const bad = choice % lines.length;
          lines[bad] = lines[bad].slice(0, 1 + (length % (lines[bad].length - 2)));
          const read = await readAll(Buffer.from(lines.join("\n")));
          const expected = samples.map((each, i) => (i === bad ? undefined : outline(each)));
          assert.deepEqual(
            read.map((each) => each && outline(each)),
            expected,
          );
        },
      ),
  },
  {
    name: "any JSON value gives samples or a named error",
    runs: 400,
    property: () =>
      fc.asyncProperty(anyJson, fc.nat(2), async (value, indent) => {
        const samples = attempt(() => inkFromJson(value));
        if (!(samples instanceof HanpenError)) samples.forEach(assertSound);
        await readAll(Buffer.from(JSON.stringify(value, null, indent)));
      }),
  },
  {
    name: "what is written reads back",
    runs: 300,
    property: () =>
      fc.asyncProperty(fc.constantFrom(...INK_FORMATS), list(anySample, 3), async (format, samples) => {
        const text = attempt(() => writeInk(samples, { format }));
        if (text instanceof HanpenError) return assert.match(text.message, /label/);
        if (format === "svg") assert.doesNotMatch(text.replace(/>[^<]*</g, "><"), /NaN|Infinity/);
        // S-expressions move ink into Zinnia's box.
        const kept = ({ label, strokes }: Sample): string =>
          JSON.stringify([
            label?.trim().normalize("NFC") || undefined,
            format === "sexp" ? strokes.map(({ length }) => length) : strokes,
          ]);
        assert.deepEqual((await readInk(Buffer.from(text))).map(kept), samples.map(kept));
      }),
  },
  {
    name: "damaged lists of characters and of words give a result or a named error",
    runs: 100,
    property: () =>
      fc.asyncProperty(edits, chunkSize, async (changes, size) => {
        const bytes = applyEdits(Buffer.from('土豆\t馬鈴薯\r\n"U+4E00-4E05","&#x6D77;"\n\\u5341 한\n'), changes);
        attempt(() => parseWordList(Buffer.from(bytes).toString()));
        await attemptAsync(() => readCharacterList(inChunks(bytes, size)));
      }),
  },
];
