// Three ways to make the same list of calls, each a name and its arguments: in C, in Java, and in the JavaScript library.
// An answer is a number, a profile's bytes, or candidates.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRecognizer } from "../../host/index.js";
import { BUILD } from "./compile.js";

/** A list is its length and then its items, and null has the length -1. Text is UTF-8, and a point is two numbers. */
function spell(value) {
  if (typeof value === "string") return spell(Buffer.from(value));
  if (value instanceof Uint8Array) return [value.length, ...value];
  if (!Array.isArray(value)) return [value ?? -1];
  return [value.length, ...value.flatMap((stroke) => [stroke.length, ...stroke.flat()])];
}

const toCandidate = ([score, ...bytes]) => ({ text: Buffer.from(bytes).toString(), score });

function drive(program, args, calls) {
  const input = calls.map(([name, ...values]) => [name, ...values.flatMap(spell)].join(" ")).join("\n");
  const lines = execFileSync(program, args, { input, encoding: "utf8", maxBuffer: 1e8 }).trim().split("\n");
  return lines.map((line, i) => {
    const answer = JSON.parse(line);
    if (!Array.isArray(answer)) return answer;
    return calls[i][0] === "export" ? Uint8Array.from(answer) : answer.map(toCandidate);
  });
}

export const inC = (path, calls, { memory = 2_000_001, capacity = 200_000 } = {}) =>
  drive(`${BUILD}/driver`, [path, memory, capacity], calls);

export const inJava = (path, calls) =>
  drive("java", ["-Xcheck:jni", "-cp", BUILD, `-Djava.library.path=${BUILD}/java`, "Driver", path], calls);

export async function inLibrary(path, calls) {
  const pen = await createRecognizer({ pack: readFileSync(path) });
  const options = {};
  const CALLS = {
    recognize: (ink) => pen.recognize(ink, options),
    only: (only) => void Object.assign(options, { only }),
    prior: (prior) => void Object.assign(options, { prior }),
    learn: (ink, text) => pen.learn(ink, text),
    accept: (ink, text) => pen.accept(ink, text),
    forget: (text) => (text === null ? (pen.forgetAll() ?? 1) : Number(pen.forget(text))),
    import: (profile) => pen.importProfile(profile),
    export: () => pen.exportProfile(),
  };
  return calls.map(([name, ...values]) => CALLS[name](...values) ?? 0);
}
