import { resolve } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished } from "vitest";
import { listen, serveFolder } from "../../tools/build/demo/server.js";
import { testExamples } from "../docs/project.js";
import { checkingModule } from "../docs/results.js";
import { useBrowser, written } from "./support/browser.js";

const open = useBrowser();
const passed = new Set();

/** Serves the project's folder, with the packs at /packs/. */
async function serve(project) {
  const [files, packs] = [project.folder, resolve("models")].map((folder) => serveFolder(folder));
  const server = await listen((request, response) => {
    if (!request.url.startsWith("/packs/")) return files(request, response);
    request.url = request.url.slice("/packs".length);
    packs(request, response);
  });
  onTestFinished(() => server.close());
  return server.url;
}

async function addScript(page, project, code, name) {
  const stdin = { contents: checkingModule(code), resolveDir: project.folder };
  await build({ stdin, bundle: true, format: "esm", outfile: project.path(name), logLevel: "silent" });
  await page.evaluate(`import("/${name}").then(() => {})`);
}

/** Adds a style sheet, whose every selector must be valid and every declaration known. */
async function addStyle(page, project, code, name) {
  project.write(name, code);
  const link = await page.addStyleTag({ url: `/${name}` });
  const kept = await link.evaluate(({ sheet }) => [...sheet.cssRules].map((rule) => rule.cssText).join(""));
  expect(kept.match(/;/g)).toHaveLength(code.match(/;/g).length);
}

async function expectPadToType({ page, write, offered }) {
  await page.waitForFunction(() => document.querySelector("hanpen-pad").recognizer);
  const field = page.locator("input, textarea").first();
  await field.focus();
  await write(written("十", 150));
  await expect.poll(async () => (await offered())[0]).toBe("十");
  await page.locator("hanpen-pad [part~=best]").click();
  await expect.poll(() => field.inputValue()).toBe("十");
}

// A page is a block of HTML with the styles and scripts up to the next one, so the HTML's test runs them all.
testExamples("browser", async (example, project, examples) => {
  if (example.language !== "html") return expect(passed.has(example), "ran in the page above it").toBe(true);
  project.write("index.html", `<!doctype html><meta name="viewport" content="width=device-width">${example.code}`);
  const opened = await open(await serve(project));
  for (const [i, next] of examples.slice(examples.indexOf(example) + 1).entries()) {
    if (next.language === "html") break;
    if (next.file || next.language === "sh") continue;
    await (next.language === "js" ? addScript : addStyle)(opened.page, project, next.code, `${i}.${next.language}`);
    passed.add(next);
  }
  if (example.code.includes("<hanpen-pad")) await expectPadToType(opened);
  expect(opened.complaints).toEqual([]);
});
