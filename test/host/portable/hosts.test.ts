// The built package, in JavaScript hosts that lack something. Expected texts are the labels of the ink and the page.

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { createRecognizer } from "../../../host/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { verifyPack } from "../../../host/packs/index.js";
import { fromBase64 } from "../../../host/portable/base64.js";
import { TextDecoder as StandIn } from "../../../host/portable/text-decoder.js";
import { createPageReader } from "../../../host/print/index.js";
import { createWorkerRecognizer, fullEngine } from "../../../host/web/index.js";
import { modelPath, ROOT } from "../../../tools/data/paths.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { readStored, readStoredPage } from "../../../tools/fuzz/inputs.js";
import { TEN, textbook } from "../../support/ink.js";
import { bundled } from "../../support/packs.js";

const pack = readBundledPack("pen-zh-Hans");
const wasmPath = (name) => join(ROOT, `dist/wasm/${name}.wasm`);
const compiled = (name) => new WebAssembly.Module(readFileSync(wasmPath(name)));
const run = (command, ...words) => spawnSync(command, words, { cwd: ROOT, encoding: "utf8" });

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hanpen-host-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

describe.each([
  ["a module", (name) => compiled(`${name}-simd`)],
  [
    "a function that gives an instance",
    (name) => (imports) => new WebAssembly.Instance(compiled(`${name}-plain`), imports),
  ],
  [
    "a function that gives a pair",
    (name) => (imports) => WebAssembly.instantiate(readFileSync(wasmPath(`${name}-plain`)), imports),
  ],
])("wasm as %s", (_, wasmOf) => {
  test.each([
    ["createRecognizer", createRecognizer],
    ["createWorkerRecognizer", (options) => createWorkerRecognizer({ ...options, worker: false })],
    ["the full engine", (options) => createWorkerRecognizer({ ...options, engine: fullEngine, worker: false })],
  ])("serves %s, and only the pen module does", async (_, create) => {
    const pen = await create({ pack, wasm: wasmOf("pen") });
    onTestFinished(() => pen.close?.());
    expect((await pen.recognize(TEN))[0].text).toBe("十");
    await expect(create({ pack, wasm: wasmOf("print") })).rejects.toThrow(/pen-simd\.wasm.*no export/);
  });

  test("serves createPageReader and verifyPack, and only the print module does", async () => {
    const pack = readStored("print-v1.hpk");
    expect((await createPageReader({ pack, wasm: wasmOf("print") })).language).toBe((await verifyPack(pack)).language);
    await expect(createPageReader({ pack, wasm: wasmOf("pen") })).rejects.toThrow(/print-simd\.wasm.*no export/);
    await expect(verifyPack(pack, { wasm: wasmOf("pen") })).rejects.toThrow("no export");
  });
});

test.each([["pen-plain.wasm"], [new Uint8Array(8)], [() => undefined]])("wasm as %o is refused", async (wasm) => {
  await expect(createRecognizer({ pack, wasm })).rejects.toMatchObject({ code: "bad-option" });
});

test("workerd reads ink and pages with compiled modules, and is told to give one", async () => {
  const [folder, page] = [scratchFolder(), await readStoredPage()];
  const contents = `
    import { createRecognizer } from "./dist/lib/index.js";
    import { createPageReader } from "./dist/lib/print.js";
    import penWasm from "pen.wasm";
    import printWasm from "print.wasm";
    import pack from "pen.hpk";
    import printPack from "print.hpk";
    export default {
      async test() {
        const refusal = await createRecognizer({ pack }).catch(({ code, message }) => code + ": " + message);
        const pen = await createRecognizer({ pack, wasm: penWasm });
        const reader = await createPageReader({ pack: printPack, wasm: printWasm });
        const page = { width: ${page.width}, height: ${page.height}, data: Uint8Array.from([${page.data}]) };
        console.log("RESULT" + JSON.stringify([refusal, pen.recognize(${JSON.stringify(TEN)})[0].text, reader.read(page).text]));
      },
    };`;
  const files = {
    "pen.wasm": wasmPath("pen-simd"),
    "print.wasm": wasmPath("print-simd"),
    "pen.hpk": modelPath("pen-zh-Hans"),
    "print.hpk": join(ROOT, "test/compatibility/stored/print-v1.hpk"),
  };
  const options = { bundle: true, format: "esm", external: Object.keys(files), outfile: join(folder, "main.js") };
  buildSync({ ...options, logLevel: "error", stdin: { contents, resolveDir: ROOT } });
  const modules = Object.entries(files).map(([name, path]) => {
    copyFileSync(path, join(folder, name));
    return `(name = "${name}", ${name.endsWith("wasm") ? "wasm" : "data"} = embed "${name}")`;
  });
  // It has no socket, and its "internet" reaches no address.
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "internet", network = (allow = [])),
      (name = "main", worker = (compatibilityDate = "2024-01-01", modules = [(name = "main", esModule = embed "main.js"), ${modules}]))
    ]);`;
  writeFileSync(join(folder, "config.capnp"), config);
  const { stdout, stderr } = run(join(ROOT, "node_modules/.bin/workerd"), "test", join(folder, "config.capnp"));
  const printed = (stdout + stderr).match(/RESULT(.*)/)?.[1];
  expect(printed, stderr).toBeDefined();
  const inNode = (await createPageReader({ pack: readStored("print-v1.hpk") })).read(page).text;
  expect(inNode).not.toBe("");
  expect(JSON.parse(printed)).toEqual([expect.stringMatching(/^unsupported: .*wasm option/), "十", inNode]);
});

test("hanpen/portable gives the WASM's answers with no JIT and none of the web's globals", async () => {
  const [folder, page] = [scratchFolder(), await readStoredPage()];
  const inks = [TEN, textbook("海"), textbook("好").reverse()];
  const line = [..."你好"].flatMap((each, i) =>
    textbook(each).map((stroke) => stroke.map(([x, y]) => [x + 1100 * i, y])),
  );
  const packs = {
    pen: pack,
    stored: readStored("pen-v1.hpk"),
    text: readStored("text-zh-v1.hpk"),
    convert: readStored("convert-v1.hpk"),
    print: readStored("print-v1.hpk"),
  };
  const input = { inks, line, page: { width: page.width, height: page.height, data: [...page.data] } };
  for (const name in packs) input[name] = Buffer.from(packs[name]).toString("base64");
  // A new context has the language's own globals, and nothing of Node's.
  const contents = `
    import * as hanpen from "./dist/lib/portable.js";
    const input = ${JSON.stringify(input)};
    const packOf = (name) => ({ pack: hanpen.fromBase64(input[name]) });
    globalThis.result = (async () => {
      const recognizer = await hanpen.createRecognizer(packOf("pen"));
      const found = { globals: [typeof WebAssembly, typeof TextDecoder, typeof atob] };
      found.characters = input.inks.map((ink) => recognizer.recognize(ink));
      found.partial = recognizer.recognize(input.inks[1].slice(0, 6), { partial: true });
      found.radicals = recognizer.radicals(input.inks[1], "海");
      const corrector = hanpen.createCorrector(packOf("text"));
      found.line = hanpen.createLineRecognizer({ recognizer, corrector }).recognize(input.line)[0].text;
      const older = await hanpen.createRecognizer(packOf("stored"));
      found.olderLine = hanpen.createLineRecognizer({ recognizer: older }).recognize(input.inks[0])[0].text;
      found.converted = hanpen.createConverter(packOf("convert")).convert("头发", { to: "zh-TW" });
      found.page = (await hanpen.createPageReader(packOf("print"))).read({ ...input.page, data: Uint8Array.from(input.page.data) }).text;
      recognizer.learn(input.inks[0], "(株)");
      const taught = await hanpen.createRecognizer({ ...packOf("pen"), profile: recognizer.exportProfile() });
      found.learned = taught.recognize(input.inks[0])[0].text;
      found.refusal = await hanpen.createRecognizer({ pack: Uint8Array.of(60, 255) }).catch((error) => error instanceof hanpen.HanpenError && error.message);
      return JSON.stringify(found);
    })();`;
  const script = join(folder, "main.js");
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, outfile: script });
  const host = `const scope = {}; vm.runInNewContext(fs.readFileSync(process.argv[1], "utf8"), scope); scope.result.then(console.log)`;
  const { stdout, stderr } = run(process.execPath, "--jitless", "--no-expose-wasm", "--eval", host, script);
  expect(stdout, stderr).not.toBe("");
  const pen = await bundled("pen-zh-Hans", false);
  expect(JSON.parse(stdout)).toEqual({
    globals: ["undefined", "undefined", "undefined"],
    characters: inks.map((ink) => pen.recognize(ink)),
    partial: pen.recognize(inks[1].slice(0, 6), { partial: true }),
    radicals: pen.radicals(inks[1], "海"),
    line: "你好",
    olderLine: "十",
    converted: "頭髮",
    page: (await createPageReader({ pack: packs.print })).read(page).text,
    learned: "(株)",
    refusal: expect.stringContaining("HTML"),
  });
});

test("its base 64 and UTF-8 agree with Node's", () => {
  for (const length of range(8, 250)) {
    const bytes = Uint8Array.from(range(length), (i) => 37 * i);
    expect(fromBase64(Buffer.from(bytes).toString("base64").replace(/.{76}/g, "$&\r\n"))).toEqual(bytes);
  }
  expect(() => fromBase64("data:;base64,AAAA")).toThrow('character 5 is ":"');
  expect(new StandIn().decode(Buffer.from("100% é氵𠮟\n"))).toBe("100% é氵𠮟\n");
});

describe.each([
  ["recognize --lang zh-Hans examples/ink.jsonl"],
  ["read --lang zh-Hans test/compatibility/stored/page.png"],
  ["pack verify models/pen-ja.hpk"],
])("hanpen %s", (words) => {
  const command = (limit, flags) =>
    run("bash", "-c", `${limit} exec "$0" ${flags} dist/lib/cli.js ${words}`, process.execPath);

  test("says in one line that WebAssembly is missing", () => {
    const { status, stderr } = command("", "--jitless --no-expose-wasm");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^hanpen: [^\n]*no WebAssembly[^\n]*\n$/)]);
  });

  test.runIf(process.platform === "linux")("says what to do about a limit on address space, which works", () => {
    const limit = "ulimit -v 4000000;";
    const { status, stderr } = command(limit, "");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^hanpen: [^\n]*ulimit -v[^\n]*\n$/)]);
    expect(command(`${limit} ${stderr.match(/NODE_OPTIONS=\S+/)}`, "").status).toBe(0);
  });
});
