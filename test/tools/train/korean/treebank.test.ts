import { expect, test } from "vitest";
import { describeMorphemes } from "../../../../tools/measure/korean/analyses.js";
import { mapAnalysis } from "../../../../tools/train/korean/corpus/treebank.js";

test.each([
  ["공부 하 었 다 .", "ncpa xsv ep ef sf", "공부 하 였 다 .", "NNG XSV EP EF SF", "공부/NNG+하/XSV+었/EP+다/EF+./SF"],
  ["많 ㄴ", "paa etm", "많 은", "VA ETM", "많/VA+ㄴ/ETM"],
  ["서 ㅆ 으며", "pvg ep ecc", "서 었 으며", "VV EP EC", "서/VV+었/EP+며/EC"],
  ["가 셨 다", "pvg ep ef", "가 시 었 다", "VV EP EP EF", "가/VV+시/EP+었/EP+다/EF"],
  ["3 개 와", "nnc nbu jct", "3 개 와", "SN NNB JKB", "3/SN+개/NNB+와/JKB"],
])("KAIST's %s and Sejong's become one analysis", (kaist, kaistTags, sejong, sejongTags, expected) => {
  expect(describeMorphemes(mapAnalysis(kaist, kaistTags))).toBe(expected);
  expect(describeMorphemes(mapAnalysis(sejong, sejongTags))).toBe(expected);
});

test("a row that is unanalysed or misaligned is left out", () => {
  expect(mapAnalysis("왓는데", "NA")).toBeUndefined();
  expect(mapAnalysis("책 을", "NNG")).toBeUndefined();
});
