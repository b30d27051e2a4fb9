import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { openPack } from "../../host/core/pack/read.js";
import { section, writePack } from "../../host/core/pack/write.js";
import { readBundledPack } from "../../host/node/packs.js";
import { chromiumOptions } from "../../tools/build/demo/chromium.js";
import { Random } from "../../tools/common/random.js";
import { serve } from "../support/pack-server.js";
import { servePackage, TEST_PAGE, useTestPage, written } from "./support/browser.js";

const { meta, sections } = openPack(readBundledPack("pen-zh-Hans"));
const contents = sections.filter(({ tag }) => tag !== "META");
const edition = (name, kept = contents) => writePack({ ...meta, name }, kept);
const [OLD, NEW] = [edition("old"), edition("new")];
const random = new Random(1);
/** Does not compress, so it needs all of its size in storage. */
const padding = section(
  "PADD",
  Uint8Array.from({ length: 4 << 20 }, () => random.normal(1e6)),
  true,
);

let flakyRequests = 0;
const ROUTES = {
  "/old.hpk": serve(OLD),
  "/new.hpk": serve(NEW),
  "/large.hpk": serve(edition("large", [...contents, padding])),
  "/flaky.hpk": (request, response) => serve(NEW, flakyRequests++ ? {} : { upTo: 300_000 })(request, response),
  "/stalled.hpk": (_, response) => response.write(NEW.subarray(0, 300_000)),
  "/flipped.hpk": serve(NEW.with(500_000, NEW[500_000] ^ 1)),
  "/cut.hpk": serve(NEW.subarray(0, 500_000), { ranges: false }),
  "/hollow.hpk": serve(
    edition(
      "hollow",
      contents.filter(({ tag }) => tag !== "PROT"),
    ),
  ),
};
const openPage = useTestPage(ROUTES);

/** The name of the stored pack, and what it makes of 十. */
const useStored = (page) =>
  page.evaluate(async (ink) => {
    const pen = await hanpen.createWorkerRecognizer({ pack: await hanpen.createPackStore().read("pen") });
    const [best] = await pen.recognize(ink);
    pen.close();
    return `${pen.info.name} ${best.text}`;
  }, written("十"));

const update = (page, url, options = {}) =>
  page.evaluate(
    ([url, options]) => failureOf(() => hanpen.createPackStore().update("pen", url, options)),
    [url, options],
  );

async function openWithOld() {
  const opened = await openPage();
  expect(await update(opened.page, "/old.hpk")).toBeUndefined();
  return opened;
}

test("an update survives a dropped connection, reports progress, and lasts", async () => {
  const { page } = await openWithOld();
  const reports = await page.evaluate(async () => {
    const reports = [];
    await hanpen
      .createPackStore()
      .update("pen", "/flaky.hpk", { retryDelay: 1, onProgress: (report) => reports.push(report) });
    return reports;
  });
  expect(flakyRequests).toBe(2);
  expect(reports[0].loaded).toBeLessThanOrEqual(300_000);
  expect(reports.at(-1)).toEqual({ loaded: NEW.length, total: NEW.length });
  await page.reload();
  expect(await useStored(page)).toBe("new 十");
});

test.each([
  ["one bit changed", "/flipped.hpk", "bad-pack"],
  ["a right checksum but no prototypes", "/hollow.hpk", "bad-pack"],
  ["another language", "/models/pen-ko.hpk", "bad-pack"],
  ["another job", "/models/text-zh-Hans.hpk", "bad-pack"],
  ["a web page", `/${TEST_PAGE}`, "bad-pack"],
  ["half a file", "/cut.hpk", "download-failed"],
  ["no file", "/missing.hpk", "download-failed"],
])("an update that is %s leaves the old pack", async (_, url, code) => {
  const { page } = await openWithOld();
  expect(await update(page, url, { retries: 0 })).toBe(`HanpenError ${code}`);
  expect(await useStored(page)).toBe("old 十");
});

test("an update that is aborted, or fails the application's own test, leaves the old pack", async () => {
  const { page } = await openWithOld();
  const failures = await page.evaluate(async () => {
    const [store, stop] = [hanpen.createPackStore(), new AbortController()];
    return [
      await failureOf(() =>
        store.update("pen", "/stalled.hpk", { signal: stop.signal, onProgress: () => stop.abort() }),
      ),
      await failureOf(() => store.update("pen", "/new.hpk", { verify: () => Promise.reject(new RangeError()) })),
    ];
  });
  expect([failures, await useStored(page)]).toEqual([["AbortError", "RangeError"], "old 十"]);
});

test("load needs the network only for a new address, and falls back on the old pack", async () => {
  const { page } = await openWithOld();
  const load = (url) =>
    page.evaluate(async (url) => {
      const errors = [];
      const pack = await hanpen
        .createPackStore()
        .load("pen", url, { retries: 0, onError: ({ code }) => errors.push(code) });
      return [new TextDecoder().decode(pack.subarray(0, 1000)).match(/"name":"(\w+)"/)[1], ...errors];
    }, url);
  await page.route("**/*.hpk", (route) => route.abort());
  expect(await load("/old.hpk")).toEqual(["old"]);
  expect(await load("/new.hpk")).toEqual(["old", "download-failed"]);
  await page.unrouteAll();
  expect(await load("/new.hpk")).toEqual(["new"]);
  const names = await page.evaluate(async () => {
    const store = hanpen.createPackStore();
    return [await store.names(), await store.remove("pen"), await store.names(), await store.read("pen")];
  });
  expect(names).toEqual([["pen"], undefined, [], undefined]);
});

/** Starts Chromium again and again on one profile folder, so that its storage is real files. */
async function useProfile() {
  const folder = mkdtempSync(join(tmpdir(), "hanpen-profile-"));
  const server = await servePackage(ROUTES);
  const contexts = [];
  onTestFinished(async () => {
    await Promise.allSettled(contexts.map((context) => context.close()));
    server.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  return async (prepare = async (_session, _origin) => {}) => {
    const context = await chromium.launchPersistentContext(folder, chromiumOptions());
    contexts.push(context);
    const [page] = context.pages();
    await page.goto(server.url + TEST_PAGE);
    await prepare(await context.newCDPSession(page), new URL(server.url).origin);
    const { processInfo } = await (await context.browser().newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const kill = async () => {
      const closed = new Promise((resolve) => context.once("close", resolve));
      // Playwright starts the browser as the leader of a process group, so this takes its children with it.
      process.kill(-processInfo.find(({ type }) => type === "browser").id, "SIGKILL");
      await closed;
    };
    return { page, kill };
  };
}

test("out of space, the old pack stays", async () => {
  const start = await useProfile();
  const { page } = await start((session, origin) =>
    session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: OLD.length + (2 << 20) }),
  );
  expect(await update(page, "/old.hpk")).toBeUndefined();
  expect(await update(page, "/large.hpk")).toBe("HanpenError write-failed");
  expect(await useStored(page)).toBe("old 十");
});

test("killed while downloading, while writing or just afterwards, the browser keeps a pack that works", async () => {
  const start = await useProfile();
  let { page, kill } = await start();
  await update(page, "/old.hpk");
  await page.evaluate(
    () => new Promise((onProgress) => hanpen.createPackStore().update("pen", "/stalled.hpk", { onProgress })),
  );
  await kill();
  ({ page, kill } = await start());
  expect(await useStored(page)).toBe("old 十");

  // `verify` is the last step before the write. One write is timed, so that the kills can be spread over the others.
  const writeTime = await page.evaluate(async () => {
    await hanpen.createPackStore().update("pen", "/large.hpk", { verify: () => performance.mark("verified") });
    return performance.measure("write", "verified").duration;
  });
  for (const share of [0, 0.25, 0.5, 0.75, 0.9, 1.1, 1.5]) {
    await update(page, "/old.hpk");
    await page.evaluate(
      () =>
        new Promise((resolve) => hanpen.createPackStore().update("pen", "/large.hpk", { verify: () => resolve(0) })),
    );
    await sleep(share * writeTime);
    await kill();
    ({ page, kill } = await start());
    const found = await useStored(page);
    expect(found).toMatch(/^(old|large) 十$/);
  }

  await update(page, "/new.hpk");
  await kill();
  expect(await useStored((await start()).page)).toBe("new 十");
});
