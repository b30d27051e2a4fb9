import assert from "node:assert/strict";
import fc from "fast-check";
import { crc32 } from "../../host/core/pack/crc32.js";
import { createRecognizer, HanpenError, type Recognizer } from "../../host/index.js";
import { attempt, type Check, sound } from "./check.js";
import { applyEdits, type Edit, edits } from "./edits.js";
import { INKS, ink, readPack, readStored, textOf } from "./inputs.js";

const PROFILE = readStored("profile-v1.bin");
const [CHECKSUM_AT, BODY_AT] = [8, 12];

const openPen = (simd = true): Promise<Recognizer> => createRecognizer({ pack: readPack("pen-v1.hpk"), simd });

const stateOf = (pen: Recognizer): unknown => [
  pen.learned(),
  pen.exportProfile(),
  ...INKS.map((strokes) => sound(pen.recognize(strokes))),
  sound(pen.recognize(INKS[2], { only: "十海(株)☆" })),
];

function reseal(bytes: Uint8Array): void {
  if (bytes.length >= BODY_AT) new DataView(bytes.buffer).setUint32(CHECKSUM_AT, crc32(bytes.subarray(BODY_AT)), true);
}

const text = fc.oneof(fc.constantFrom("十", "海", "☆", "(株)"), textOf("十海(株)", 0, 3));
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ learn: text, strokes: ink }) },
  { weight: 3, arbitrary: fc.record({ accept: text, strokes: ink }) },
  { weight: 2, arbitrary: fc.record({ forget: text }) },
  fc.record({ only: text }),
);

export const CHECKS: Check[] = [
  {
    name: "an altered profile, with its old checksum or a fresh one, is taken whole or changes nothing",
    runs: 400,
    async property() {
      const [pen, other] = [await openPen(), await openPen()];
      // Most edits break the layout. A small step in one number often leaves a profile that differs.
      const nudge = fc.tuple(fc.nat(PROFILE.length), fc.integer({ min: -9, max: 9 }));
      const nudges = fc.array(
        nudge.map(([at, value]): Edit => ({ edit: "add", type: "u8", at, value, count: 1, step: 1 })),
        { minLength: 1, maxLength: 3 },
      );
      return fc.property(fc.oneof(edits, nudges), fc.constantFrom(true, true, true, false), (changes, isResealed) => {
        pen.importProfile(PROFILE);
        const altered = applyEdits(PROFILE, changes);
        if (isResealed) reseal(altered);
        const isRefused = attempt(() => pen.importProfile(altered)) instanceof HanpenError;
        assert(isRefused || isResealed || Buffer.from(altered).equals(PROFILE), "the damage went unnoticed");
        other.importProfile(isRefused ? PROFILE : pen.exportProfile());
        assert.deepEqual(stateOf(pen), stateOf(other));
      });
    },
  },
  {
    name: "after any lessons, the other build answers the same from the profile",
    runs: 60,
    async property() {
      const [pen, other] = [await openPen(), await openPen(false)];
      return fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
        pen.forgetAll();
        for (const each of steps) {
          if ("learn" in each) attempt(() => pen.learn(each.strokes, each.learn));
          else if ("accept" in each) attempt(() => pen.accept(each.strokes, each.accept));
          else if ("forget" in each) attempt(() => pen.forget(each.forget));
          else sound(pen.recognize(INKS[0], each));
        }
        other.importProfile(pen.exportProfile());
        assert.deepEqual(stateOf(pen), stateOf(other));
      });
    },
  },
];
