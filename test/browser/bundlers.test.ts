// Each test builds a new project against a copy of the package, with no configuration, and writes on its pad.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { listen, STRICT_POLICY, serveFolder } from "../../tools/build/demo/server.js";
import { modelPath, ROOT } from "../../tools/data/paths.js";
import { useBrowser, written } from "./support/browser.js";

const open = useBrowser();
const PACK = "hanpen/models/pen-zh-Hans.hpk";

const html = (head, attributes = "") => `<!doctype html><meta charset="utf-8">
<meta name="viewport" content="width=device-width">${head}<input id="field"><hanpen-pad for="field" ${attributes}></hanpen-pad>`;

const application = (getPack, options = "") => `${getPack}
import { definePad, fullEngine } from "hanpen/web";
definePad(${options});
document.querySelector("hanpen-pad").pack = pack;`;

const BY_URL = `const pack = new URL("${PACK}", import.meta.url);`;
const AS_BYTES = `import pack from "${PACK}" with { type: "bytes" };`;

function createProject(files) {
  const root = mkdtempSync(join(tmpdir(), "hanpen-project-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const path of ["package.json", "dist/lib", "dist/web", "models/pen-zh-Hans.hpk"]) {
    cpSync(join(ROOT, path), join(root, "node_modules/hanpen", path), { recursive: true });
  }
  const loader = "node_modules/@assemblyscript/loader";
  cpSync(join(ROOT, loader), join(root, loader), { recursive: true });
  for (const [path, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

async function serve(folder, policy) {
  const server = await listen(serveFolder(folder, policy));
  onTestFinished(server.close);
  return server.url;
}

/** Writes 十, or in line mode 十人, and types it. Gives where the engine ran, and the console's errors. */
async function tryPad(url, text = "十") {
  const { page, write, complaints } = await open(url);
  await page.waitForFunction(() => document.querySelector("hanpen-pad").recognizer);
  if (text.length > 1) await page.getByRole("button", { name: "Write whole lines" }).click();
  await write(written(text, 120));
  await page.locator("[part~=best]", { hasText: text }).click();
  expect(await page.inputValue("#field")).toBe(text);
  return { inWorker: await page.evaluate(() => document.querySelector("hanpen-pad").recognizer.inWorker), complaints };
}
const CLEAN = { inWorker: true, complaints: [] };

const viteProject = (options) =>
  createProject({
    "index.html": html('<script type="module" src="/main.js"></script>'),
    "main.js": application(BY_URL, options),
  });

async function esbuildProject(options, flags = {}) {
  const script = `<script ${flags.format === "esm" ? 'type="module"' : "defer"} src="main.js"></script>`;
  const root = createProject({ "dist/index.html": html(script), "main.js": application(AS_BYTES, options) });
  const { warnings } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: ["main.js"],
    bundle: true,
    outdir: "dist",
    ...flags,
  });
  expect(warnings).toEqual([]);
  return root;
}

describe.each([
  ["pen engine, plain build", "{ simd: false }", "十"],
  ["full engine", "{ engine: fullEngine }", "十人"],
])("%s", (_, options, text) => {
  test("Vite, under the strict policy", async () => {
    const root = viteProject(options);
    await vite.build({ root, logLevel: "error" });
    expect(await tryPad(await serve(join(root, "dist"), STRICT_POLICY), text)).toEqual(CLEAN);
  });

  test("webpack, under the strict policy", async () => {
    const root = createProject({
      "dist/index.html": html('<script defer src="main.js"></script>'),
      "src/index.js": application(BY_URL, options),
    });
    const stats = await promisify(webpack)({ mode: "production", context: root, output: { path: join(root, "dist") } });
    // Its advice on the size of assets applies to any pack.
    const { errors, warnings } = stats.toJson();
    expect([...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))]).toEqual([]);
    expect(await tryPad(await serve(join(root, "dist"), STRICT_POLICY), text)).toEqual(CLEAN);
  });

  test.each([{}, { format: "esm", minify: true }])("esbuild with %o", async (flags) => {
    expect(await tryPad(await serve(join(await esbuildProject(options, flags), "dist")), text)).toEqual(CLEAN);
  });
});

test("Vite's development server", async () => {
  const server = await vite.createServer({ root: viteProject(), logLevel: "error", server: { host: "127.0.0.1" } });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await tryPad(server.resolvedUrls.local[0])).toEqual(CLEAN);
});

test("esbuild under the strict policy runs on the page, or in a worker once its file is copied", async () => {
  expect((await tryPad(await serve(join(await esbuildProject(), "dist"), STRICT_POLICY))).inWorker).toBe(false);
  const root = await esbuildProject('{ worker: "pen-worker.js" }');
  cpSync(join(root, "node_modules/hanpen/dist/web/pen-worker.js"), join(root, "dist/pen-worker.js"));
  expect(await tryPad(await serve(join(root, "dist"), STRICT_POLICY))).toEqual(CLEAN);
});

test("a bundle that was rewritten for old browsers still reads", async () => {
  await tryPad(await serve(join(await esbuildProject("", { target: "es2017" }), "dist")));
});

test("an esbuild bundle on a file:// page", async () => {
  expect(await tryPad(pathToFileURL(join(await esbuildProject(), "dist/index.html")).href)).toEqual(CLEAN);
});

test("a plain script tag, on a file:// page and under the strict policy", async () => {
  const scripts = '<script src="node_modules/hanpen/dist/web/hanpen.js"></script><script src="pack.js"></script>';
  const root = createProject({ "index.html": html(scripts, 'pack="pen-zh-Hans"') });
  const embed = ["pack", "embed", modelPath("pen-zh-Hans"), "--format", "script", "--output", join(root, "pack.js")];
  execFileSync(process.execPath, [join(ROOT, "dist/lib/cli.js"), ...embed]);
  expect(await tryPad(pathToFileURL(join(root, "index.html")).href, "十人")).toEqual(CLEAN);
  const url = await serve(root, STRICT_POLICY);
  expect(await tryPad(url, "十人")).toEqual(CLEAN);
  const { page } = await open(url);
  await page.locator("hanpen-pad").evaluate((pad) => pad.toggleAttribute("keyboard"));
  await page.locator("hanpen-pad").evaluate((pad, strokes) => Object.assign(pad, { strokes }) && 0, written("十"));
  await expect.poll(() => page.inputValue("#field")).toBe("十");
});
