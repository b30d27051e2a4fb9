// The examples for React and Vue, each in a project of its own with a copy of the package.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as vite from "vite";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { listen, serveFolder } from "../../tools/build/demo/server.js";
import { buildPath, ROOT } from "../../tools/data/paths.js";
import { useBrowser, written } from "./support/browser.js";

const open = useBrowser();

describe.each([
  ["react", "tsc", "main.tsx"],
  ["vue", "vue-tsc", "MessageForm.vue"],
])("%s", (name, compiler, file) => {
  // Inside the checkout, so that it finds the framework there.
  const root = buildPath(`frameworks/${name}`);
  beforeAll(() => {
    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    cpSync(join(ROOT, "examples", name), root, { recursive: true });
    writeFileSync(join(root, "package.json"), '{ "type": "module" }');
    for (const path of ["package.json", "dist", "models/pen-ja.hpk", "models/text-ja.hpk"]) {
      cpSync(join(ROOT, path), join(root, "node_modules/hanpen", path), { recursive: true });
    }
  });

  test("the example compiles, and a wrong property or event does not", () => {
    const wrong = readFileSync(join(root, file), "utf8")
      .replace("<hanpen-pad", '<hanpen-pad mode="page"')
      .replace("detail.text", "detail.txt");
    writeFileSync(join(root, `Wrong-${file}`), wrong);
    const { stdout } = spawnSync(join(ROOT, "node_modules/.bin", compiler), { cwd: root, encoding: "utf8" });
    expect(stdout.match(/^\S.*/gm)).toEqual([
      expect.stringMatching(/^Wrong-.*"page"/),
      expect.stringMatching(/^Wrong-.*'txt'/),
    ]);
  });

  test("the example types into the framework's state", async () => {
    await vite.build({ root, logLevel: "error" });
    const server = await listen(serveFolder(join(root, "dist")));
    onTestFinished(server.close);
    const { page, complaints } = await open(server.url);
    await page.getByLabel("Message").fill("富士");
    await page.waitForFunction(() => document.querySelector("hanpen-pad").recognizer);
    await page.locator("hanpen-pad").evaluate((pad, strokes) => Object.assign(pad, { strokes }) && 0, written("山"));
    await expect.poll(() => page.locator("output").allTextContents()).toEqual(["富士山", "山"]);
    expect([await page.getByLabel("Message").inputValue(), complaints]).toEqual(["富士山", []]);
  });
});
