// An image for each kind of fault, with its text. They are model-made and model-labelled; a name starts with its language.

import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readImageFile } from "../../../host/node/index.js";
import { characterCount, textAccuracy } from "../../../tools/common/accuracy.js";
import { hasData } from "../../../tools/data/paths.js";
import { pagesIn, realPages } from "../../../tools/measure/pages/sets.js";
import { errorsOf, expectErrors } from "../../support/floors.js";
import { imageReader } from "../../support/pages.js";

const CASES = pagesIn(fileURLToPath(new URL("cases", import.meta.url)));

const textOf = async (path, language) => (await imageReader(language)).read(await readImageFile(path)).text;

test.each(CASES)("nine tenths of $name are read, with its language and without", async ({ path, language, truth }) => {
  expect(textAccuracy([await textOf(path, language)], [truth])).toBeGreaterThanOrEqual(0.9);
  expect(textAccuracy([await textOf(path, "auto")], [truth])).toBeGreaterThanOrEqual(0.9);
});

async function errorsIn(files) {
  const texts = [];
  for (const { path, language } of files) texts.push(await textOf(path, language));
  const truths = files.map(({ truth }) => truth);
  return errorsOf(100 * textAccuracy(texts, truths), characterCount(truths));
}

test.skipIf(!hasData).each([
  ["Chinese photos", /^zh/, 94],
  ["comics", /manga/, 7],
])("real %s are read as well as was measured", async (_, names, measured) => {
  expectErrors(await errorsIn(realPages("photos").filter(({ name }) => names.test(name))), measured);
});

test.skipIf(!hasData).each([
  ["zh-Hans", 0],
  ["zh-Hant", 3],
  ["ja", 12],
  ["ko", 8],
])("real pages in %s are read as well as was measured", async (language, measured) => {
  expectErrors(await errorsIn(realPages().filter((page) => page.language === language)), measured);
});
