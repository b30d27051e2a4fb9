import { expect, test } from "vitest";
import { coverTags } from "../../../host/web/polyfill/languages.js";

const ALL = ["zh-Hans", "zh-Hant", "ja", "ko"];

test.each([
  [["zh"], ALL, ["zh-Hans", "zh-Hant"]],
  [["zh"], ["zh-Hans"], []],
  [["zh"], ["han"], ["han"]],
  [["ZH-cn", "zh-SG"], ALL, ["zh-Hans"]],
  [["zh-HK"], ALL, ["zh-Hant"]],
  [["zh-Hans-TW"], ALL, ["zh-Hans"]],
  [["ja-JP", "ko-Hang"], ALL, ["ja", "ko"]],
  [["ja-Latn"], ALL, []],
  [["ja"], ["han"], []],
  [["zh-CN", "en"], ALL, ["zh-Hans"]],
  [["en-GB", "ja"], ALL, ["ja"]],
  [["en"], ALL, []],
  [["ja", "fr"], ALL, []],
  [["ja", "en-Shaw"], ALL, []],
  [["zh_CN"], ALL, []],
  [[], ALL, []],
])("%j among %j is read by %j", (tags, available, expected) => {
  expect(coverTags(tags, available)).toEqual(expected);
});
