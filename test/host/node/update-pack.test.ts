import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { openPack } from "../../../host/core/pack/read.js";
import { writePack } from "../../../host/core/pack/write.js";
import { updatePack } from "../../../host/node/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { subsetPack } from "../../../host/packs/index.js";
import { COMMAND, scratchFiles } from "../../support/command.js";
import { serve, startServer } from "../../support/pack-server.js";

const file = scratchFiles();
const NEW = Buffer.from(readBundledPack("pen-ja"));
const OLD = Buffer.from((await subsetPack(NEW, { characters: "十口" })).pack);
const [oldFile, newFile] = [file("old.hpk", OLD), file("new.hpk", NEW)];
const isPosix = process.platform !== "win32";

let folders = 0;
/** The old pack, alone in a folder. */
function installed() {
  fs.mkdirSync(file(`${++folders}`));
  return file(`${folders}/pen.hpk`, OLD);
}

function stateOf(path) {
  const bytes = fs.readFileSync(path);
  return bytes.equals(OLD) ? "old" : bytes.equals(NEW) ? "new" : "neither";
}

const beside = (path) => fs.readdirSync(dirname(path));

test("a download that breaks off is resumed, verified and put in place", async () => {
  const { url } = await startServer(serve(NEW, { upTo: 300_000 }), serve(NEW));
  const [path, states] = [installed(), new Set()];
  const meta = await updatePack(path, new URL(url), { retryDelay: 1, onProgress: () => states.add(stateOf(path)) });
  expect([meta.name, [...states], stateOf(path), beside(path)]).toEqual(["pen-ja", ["old"], "new", ["pen.hpk"]]);
});

const { meta, sections } = openPack(NEW);
test.each([
  ["cut short", NEW.subarray(0, 99_999), /cut short/],
  ["changed", NEW.with(99_999, ~NEW[99_999]), /checksum/],
  [
    "sealed but unusable",
    writePack(
      meta,
      sections.filter(({ tag }) => !["META", "PROT"].includes(tag)),
    ),
    /PROT/,
  ],
  ["for another language", readBundledPack("pen-ko"), /pen pack for ko, and would replace a pen pack for ja/],
  ["for another job", readBundledPack("text-ja"), /text pack for ja/],
  ["a file name", "new.hpk", /bytes or an http/],
])("an update that is %s leaves the old pack", async (_name, update, message) => {
  const path = installed();
  await expect(updatePack(path, update)).rejects.toThrow(message);
  expect([stateOf(path), beside(path)]).toEqual(["old", ["pen.hpk"]]);
});

test("a missing or damaged pack is replaced, and one for another job by force", async () => {
  const paths = [file("fresh/folder/pen.hpk"), file("damaged.hpk", OLD.subarray(0, 500))];
  for (const path of paths) await updatePack(path, NEW);
  const other = file("other.hpk", readBundledPack("pen-ko"));
  await updatePack(other, NEW, { force: true });
  expect([...paths, other].map(stateOf)).toEqual(["new", "new", "new"]);
});

describe.runIf(isPosix)("on disk", () => {
  const updating = (path) => [COMMAND, "pack", "update", path, "--from", newFile];

  test("a link stays a link, and the file keeps its mode", async () => {
    const path = installed();
    fs.chmodSync(path, 0o640);
    fs.symlinkSync(path, file("link.hpk"));
    await updatePack(file("link.hpk"), NEW);
    expect([stateOf(path), fs.statSync(path).mode & 0o777]).toEqual(["new", 0o640]);
  });

  test("killed at each step, even in mid-write, it leaves a whole pack, and the next update clears up", () => {
    const saboteur = file(
      "kill.cjs",
      `const fs = require("node:fs");
      let steps = Number(process.env.STEPS);
      for (const name of ["writeFileSync", "fsyncSync", "renameSync", "rmSync"]) {
        const real = fs[name];
        fs[name] = (...given) => {
          if (steps-- > 0) return real(...given);
          if (name === "writeFileSync") real(given[0], given[1].subarray(0, 5000));
          process.kill(process.pid, "SIGKILL");
        };
      }`,
    );
    const seen = new Set();
    for (let steps = 0, signal = "SIGKILL"; signal; steps++) {
      const path = installed();
      ({ signal } = spawnSync(process.execPath, ["--require", saboteur, ...updating(path)], { env: { STEPS: steps } }));
      const hasDraft = beside(path).length > 1;
      seen.add(`${signal ? "killed" : "done"}: ${stateOf(path)}${hasDraft ? " and a draft" : ""}`);
      if (!hasDraft) continue;
      spawnSync(process.execPath, updating(path));
      expect([stateOf(path), beside(path)]).toEqual(["new", ["pen.hpk"]]);
    }
    expect([...seen]).toEqual(["killed: old", "killed: old and a draft", "killed: new", "done: new"]);
  });

  test("read at any moment of endless updates, and killed at any, it is whole", async () => {
    const path = installed();
    const script = `
      import { readPackFile, updatePack } from "hanpen/node";
      const [path, ...files] = process.argv.slice(1);
      for (let i = 0; ; i++) {
        await updatePack(path, readPackFile(files[i % 2]));
        if (i === 0) console.log("started");
      }`;
    const seen = new Set();
    for (let round = 0; round < 6; round++) {
      const child = spawn(process.execPath, ["--input-type=module", "--eval", script, path, newFile, oldFile]);
      try {
        await once(child.stdout, "data");
        for (let look = 0; look < 10 + 3 * round; look++) seen.add(await setTimeout(1, stateOf(path)));
      } finally {
        child.kill("SIGKILL");
      }
      await once(child, "exit");
      seen.add(stateOf(path));
    }
    expect(seen).toContain("new");
    expect(seen).not.toContain("neither");
    expect(beside(path).length).toBeLessThanOrEqual(2);
  });

  test("when the system stops the write halfway, the old pack stays and no draft does", () => {
    const path = installed();
    const limited = ["-c", 'ulimit -f 600 && exec "$@"', "sh", process.execPath, ...updating(path)];
    const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
    expect([status, stateOf(path), beside(path)]).toEqual([1, "old", ["pen.hpk"]]);
    expect(stderr).toMatch(/^hanpen: .*pen.hpk: .*too large.*\n$/);
  });

  /** Runs a script in which the folder $1 is a disk of 1 MiB that nothing else can see. */
  const onSmallDisk = (script, ...values) =>
    spawnSync(
      "unshare",
      ["-rm", "sh", "-c", `mount -t tmpfs -o size=1m none "$1" && ${script}`, "sh", dirname(installed()), ...values],
      { encoding: "utf8" },
    );

  test.skipIf(onSmallDisk("true").status !== 0)("on a full disk, the old pack stays and no draft does", () => {
    const script =
      'cd "$1" && cp "$2" pen.hpk && ! "$3" "$4" pack update pen.hpk --from "$5" && cmp "$2" pen.hpk && ls -A';
    expect(onSmallDisk(script, oldFile, process.execPath, COMMAND, newFile)).toMatchObject({
      stdout: "pen.hpk\n",
      stderr: "hanpen: pen.hpk: no space left on the device\n",
    });
  });
});
