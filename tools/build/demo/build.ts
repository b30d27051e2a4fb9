import { createHash } from "node:crypto";
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { type BuildOptions, build } from "esbuild";
import { ROOT } from "../../data/paths.js";

const SOURCE = join(ROOT, "examples/demo");
const USED_PACKS = /^((pen|text|readings|print)-(zh-Han[st]|ja|ko)|convert-zh|scene-cjk)\.hpk$/;
const ICON_SIDES = [192, 512];

const hashOf = (...contents: Uint8Array[]): string =>
  createHash("sha256").update(Buffer.concat(contents)).digest("hex").slice(0, 12);

/** Copies the packs, those for writing first, and gives each one's address and size. */
function copyPacks(folder: string): Record<string, { url: string; bytes: number }> {
  mkdirSync(join(folder, "packs"));
  const files = readdirSync(join(ROOT, "models")).filter((file) => USED_PACKS.test(file));
  files.sort((a, b) => Number(b.startsWith("pen")) - Number(a.startsWith("pen")));
  return Object.fromEntries(
    files.map((file) => {
      const pack = readFileSync(join(ROOT, "models", file));
      writeFileSync(join(folder, "packs", file), pack);
      return [basename(file, ".hpk"), { url: `packs/${file}?${hashOf(pack)}`, bytes: pack.length }];
    }),
  );
}

async function drawIcons(folder: string): Promise<void> {
  const icon = await loadImage(readFileSync(join(folder, "icon.svg")));
  for (const side of ICON_SIDES) {
    const canvas = createCanvas(side, side);
    canvas.getContext("2d").drawImage(icon, 0, 0, side, side);
    writeFileSync(join(folder, `icon-${side}.png`), canvas.toBuffer("image/png"));
  }
}

/** Writes the demo, as static files that any HTTPS server can serve from any path. The library must be built. */
export async function buildDemo(folder: string): Promise<void> {
  const bundle = (names: string[], constants: Record<string, unknown>, options: BuildOptions = {}): Promise<unknown> =>
    build({
      entryPoints: names.map((name) => join(SOURCE, "src", `${name}.ts`)),
      outdir: folder,
      bundle: true,
      minify: true,
      target: "es2022",
      logLevel: "error",
      ...options,
      define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    });
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(SOURCE, "public"), folder, { recursive: true });
  copyFileSync(join(ROOT, "dist/web/full-worker.js"), join(folder, "full-worker.js"));
  await drawIcons(folder);
  // The page names its worker's file, so it never imports an engine.
  await bundle(["main", "jobs"], { PACKS: copyPacks(folder) }, { external: ["../web/*-engine.js"] });
  const files = readdirSync(folder).filter((name) => name !== "packs");
  const version = hashOf(...files.map((file) => readFileSync(join(folder, file))));
  await bundle(["service-worker"], { FILES: ["./", ...files], CACHE: `hanpen-demo-${version}` });
}
