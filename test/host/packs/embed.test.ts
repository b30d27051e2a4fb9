import { execFileSync, spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { section, writePack } from "../../../host/core/pack/write.js";
import { embedPack } from "../../../host/packs/index.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { scratchFiles } from "../../support/command.js";
import { META } from "../../support/packs.js";

const file = scratchFiles();
const AWKWARD = '*/ oops(); /* "\\\n??/\u2028</script><!-- *\\\n/';
const PACK = writePack(
  { ...META, name: `7 ${AWKWARD}`, licence: AWKWARD, credits: [{ source: "A. Writer", licence: "*" }] },
  [
    section(
      "DATA",
      Uint8Array.from(range(30_001), (i) => i * 7),
    ),
  ],
);
const hasCompiler = spawnSync("cc", ["--version"]).status === 0;

test("a module gives back the bytes, under the pack's credits", async () => {
  const source = embedPack(PACK, { format: "module" });
  expect(source).toMatch(/^\/\*!.*A\. Writer: \*\n \*\/\n/s);
  expect((await import(file("pack.mjs", source))).default).toEqual(PACK);
});

test("a script files the pack under its name, and can stand inside a page", () => {
  const [source, page] = [embedPack(PACK, { format: "script" }), {}];
  runInNewContext(source, page);
  expect({ ...page.hanpenPacks }).toEqual({ [`7 ${AWKWARD}`]: Buffer.from(PACK).toString("base64") });
  expect(source).not.toMatch(/<\/|<!/);
});

test.skipIf(!hasCompiler).each(["c", "header"])("strict C89 compiles the %s form to the same bytes", (format) => {
  const source = file(`pack.${format[0]}`, embedPack(PACK, { format, symbol: "data" }));
  const declared =
    format === "c"
      ? "extern const unsigned char data[];\nextern const unsigned long data_length;"
      : '#include "pack.h"\n#include "pack.h"';
  const main = `#include <stdio.h>\n${declared}\nint main(void) { return !fwrite(data, data_length, 1, stdout); }\n`;
  const sources = [file("main.c", main), ...(format === "c" ? [source] : [])];
  execFileSync("cc", ["-std=c89", "-pedantic", "-Wall", "-Wextra", "-Werror", ...sources, "-o", file("dump")]);
  expect(execFileSync(file("dump")).equals(PACK)).toBe(true);
});

test("the symbol comes from the pack's name, and must be an identifier", () => {
  expect(embedPack(writePack({ ...META, name: "pen-zh-Hans" }, []), { format: "c" })).toContain(
    "char hanpen_pen_zh_hans[",
  );
  expect(() => embedPack(PACK, { format: "c", symbol: "a;b" })).toThrow(/C identifier/);
  expect(() => embedPack(PACK, { format: "rust" })).toThrow(/format must be/);
});
