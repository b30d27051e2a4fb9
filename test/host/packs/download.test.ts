import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { section, writePack } from "../../../host/core/pack/write.js";
import { downloadPack } from "../../../host/packs/download.js";
import { serve, startServer } from "../../support/pack-server.js";
import { META } from "../../support/packs.js";

const packOf = (filling) => writePack(META, [section("DATA", new Uint8Array(200_000).fill(filling))]);
const PACK = packOf(1);
const QUICK = { retryDelay: 1 };
const status = (code) => (_request, response) => response.writeHead(code).end();
const same = (a, b) => Buffer.compare(a, b) === 0;

test("progress rises to the pack's own length, also when the server compresses it", async () => {
  const { url } = await startServer((_, response) =>
    response.writeHead(200, { "Content-Encoding": "gzip" }).end(gzipSync(PACK)),
  );
  const reports = [];
  expect(same(await downloadPack(url, { onProgress: (report) => reports.push(report) }), PACK)).toBe(true);
  expect(reports.length).toBeGreaterThan(1);
  expect(reports).toEqual(reports.toSorted((a, b) => a.loaded - b.loaded));
  expect(reports.at(-1)).toEqual({ loaded: PACK.length, total: PACK.length });
});

test("a download that breaks off goes on from there, for as long as each try gets further", async () => {
  const { url, ranges } = await startServer(...[10, 1000, 9000, undefined].map((upTo) => serve(PACK, { upTo })));
  expect(same(await downloadPack(url, { ...QUICK, retries: 1 }), PACK)).toBe(true);
  expect(ranges).toEqual([undefined, "bytes=10-", "bytes=1000-", "bytes=9000-"]);
});

test.each([
  ["ignores ranges", [serve(PACK, { upTo: 5000 }), serve(PACK, { ranges: false })]],
  ["is busy at first", [status(503), status(429), serve(PACK)]],
  ["gets a new file in between", [serve(packOf(2), { upTo: 5000 }), serve(PACK)]],
  ["refuses the range", [serve(PACK, { upTo: 5000 }), status(416), serve(PACK)]],
])("the pack arrives from a server that %s", async (_name, handlers) => {
  expect(same(await downloadPack((await startServer(...handlers)).url, QUICK), PACK)).toBe(true);
});

test.each([
  ["a missing file", status(404), /pack.hpk: the server answered 404/, 1],
  ["a server that stays down", status(500), /answered 500/, 3],
  ["a silent server", () => {}, /nothing arrived for 300 ms/, 3],
  ["a login page", (_, response) => response.end(`<!DOCTYPE html>${" ".repeat(99)}`), /HTML/, 1],
  ["an empty file", status(200), /empty/, 1],
  ["a damaged file", serve(PACK.with(7000, 9)), /checksum/, 1],
  ["a file cut short", serve(PACK.subarray(0, 900), { ranges: false }), /ended after 900 of/, 3],
  ["a file with more after it", serve(Buffer.concat([PACK, PACK])), /trailing bytes/, 1],
  ["a header that claims gigabytes", serve(PACK.with(15, 200)), /the limit is/, 1],
])("%s is named, and tried again only if that may help", async (_name, handler, message, requests) => {
  const { url, ranges } = await startServer(handler);
  let tries = 0;
  const counted = (...request) => ++tries && fetch(...request);
  const timeout = /nothing/.test(message.source) ? 300 : undefined;
  const error = await downloadPack(`${url}?token=secret`, { ...QUICK, retries: 2, timeout, fetch: counted }).catch(
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ name: "HanpenError", message: expect.stringMatching(message) });
  expect(error.message).not.toContain("secret");
  expect(tries).toBe(requests);
  expect(ranges.length).toBeLessThanOrEqual(requests);
});

test("a signal stops it, in mid-file or between tries", async () => {
  const stalled = await startServer((_, response) => response.write(PACK.subarray(0, 999)));
  const controller = new AbortController();
  const onProgress = () => controller.abort("enough");
  await expect(downloadPack(stalled.url, { signal: controller.signal, onProgress })).rejects.toBe("enough");
  const busy = await startServer(status(503));
  await expect(downloadPack(busy.url, { signal: AbortSignal.timeout(200), retryDelay: 1e6 })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});
