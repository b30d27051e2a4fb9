import { describe, expect, test } from "vitest";
import { Random } from "../../../../tools/common/random.js";
import { averageCompactness, collectAttributes } from "../../../../tools/train/words/paper/compactness.js";
import { clusterByThesaurus, clusterClasses } from "../../../../tools/train/words/paper/groups.js";
import { assignDictionary, classesOf, rankClasses } from "../../../../tools/train/words/paper/word-classes.js";

const attributes = (counts) => new Map(Object.entries(counts));

/** The paper's definition, pair by pair. */
function referenceCompactness(counts) {
  const entries = [...counts];
  const total = entries.reduce((sum, [, count]) => sum + count, 0);
  if (total <= 1) return 2;
  let sum = 0;
  entries.forEach(([a, countA], i) => {
    for (const [b, countB] of entries.slice(i + 1)) sum += (a[0] === b[0] ? 1 : 2) * countA * countB;
  });
  return sum / ((total * (total - 1)) / 2);
}

// Words that give the attributes of the paper's Figure 4 for 擇# and #友.
const thesaurus = new Map(
  Object.entries({
    擇: ["Hi", "Hj"],
    擇友: ["Hj"],
    擇偶: ["Hj"],
    擇鄰: ["Hj"],
    擇善: ["Hj"],
    朋友: ["Aj"],
    好友: ["Aj"],
    交友: ["Hi"],
    善: ["Di", "Ee", "Hj"],
  }),
);

describe("average compactness", () => {
  test.each([
    [{ Hi: 1, Aj: 4 }, 0.8],
    [{ Hi: 1 / 2, Hj: 9 / 2 }, 0.225],
    [{ Hi: 17 / 10, Hj: 73 / 10 }, 0.345],
    [{ Hj: 1 }, 2],
  ])("of %j is the paper's %f", (counts, expected) => {
    expect(averageCompactness(attributes(counts))).toBeCloseTo(expected, 3);
  });

  test("of a class without words is infinite", () => {
    expect(averageCompactness(new Map())).toBe(Infinity);
  });

  test("a word shares its weight among its entries", () => {
    expect(collectAttributes(["善"], thesaurus)).toEqual(attributes({ Di: 1 / 3, Ee: 1 / 3, Hj: 1 / 3 }));
  });
});

describe("word classes", () => {
  test("印花稅 can be in five", () => {
    expect(classesOf("印花稅").sort()).toEqual(["印#", "#印#", "#花#", "#稅#", "#稅"].sort());
  });

  test("the most compact is ranked first and takes its words from the rest", () => {
    const [first, ...rest] = rankClasses(thesaurus);
    expect(first.words).toEqual(["擇", "擇友", "擇偶", "擇鄰", "擇善"]);
    expect(first.attributes).toEqual(attributes({ Hi: 1 / 2, Hj: 9 / 2 }));
    expect(rest.map(({ words }) => words)).toEqual([["朋友", "好友", "交友"], ["善"]]);
  });

  test("seven dictionary words rescale 擇# to the paper's 7/10 and 63/10", () => {
    const dictionary = ["擇", "擇友", "擇偶", "擇鄰", "擇善", "擇期", "擇日", "網友", "電腦"];
    const [first, second, unranked] = assignDictionary(rankClasses(thesaurus), dictionary);
    expect(first.attributes.get("Hi")).toBeCloseTo(7 / 10);
    expect(first.attributes.get("Hj")).toBeCloseTo(63 / 10);
    expect(second.words).toEqual(["網友"]);
    expect(unranked).toEqual({ name: "#腦", words: ["電腦"], attributes: new Map() });
  });
});

test("clustering makes the same groups as the paper's procedure done plainly", () => {
  const random = new Random(4);
  const classes = Array.from({ length: 60 }, (_, i) => {
    const size = 70 - i;
    const share = random.between(0.1, 0.9);
    const [a, b] = random.shuffled(["Aa", "Ab", "Ba", "Bb", "Ca"]);
    const words = Array.from({ length: size }, (_, n) => `${i}.${n}`);
    return { name: String(i), words, attributes: attributes({ [a]: size * share, [b]: size * (1 - share) }) };
  });
  const expected = classes.slice(0, 6).map((seed) => [seed]);
  const sizeOf = (group) => group.flatMap(({ words }) => words).length;
  const compactnessOf = (group) => {
    const sum = new Map();
    for (const each of group)
      for (const [entry, count] of each.attributes) sum.set(entry, (sum.get(entry) ?? 0) + count);
    return referenceCompactness(sum);
  };
  for (let left = classes.slice(6); left.length > 0; ) {
    const smallest = expected.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
    const best = left.reduce((a, b) => (compactnessOf([...smallest, b]) < compactnessOf([...smallest, a]) ? b : a));
    smallest.push(best);
    left = left.filter((each) => each !== best);
  }
  expect(clusterClasses(classes, 6)).toEqual(expected);
});

test("every dictionary word gets one of the m groups", () => {
  const groups = clusterByThesaurus(["擇期", "擇日", "網友", "戰友", "電腦"], thesaurus, 2);
  expect(Object.fromEntries(groups)).toEqual({ 擇期: 0, 擇日: 0, 網友: 1, 戰友: 1, 電腦: 0 });
});
