import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkLattice } from "../../../../host/core/lattice.js";
import { createCorrector } from "../../../../host/language/index.js";
import { KoreanModel } from "../../../../host/language/korean/model.js";
import { CORRECTION } from "../../../../host/language/korean/settings.js";
import { MAX_CHUNK } from "../../../../host/language/shared/chunks.js";
import { lattice, pack, tables } from "./fixtures.js";

const corrector = createCorrector({ pack });
const best = (positions, options?) => corrector.correct(positions, options)[0].text;
const paper = JSON.parse(readFileSync(new URL("paper-lattice.jsonl", import.meta.url), "utf8"));
const mapPaper = (change) => paper.positions.map((position) => position.map(change));
const decode = (changes, positions, top = 1, context = "") =>
  new KoreanModel(tables, { ...CORRECTION, ...changes }).decode(checkLattice(positions), { top, context });

describe("the paper's lattice", () => {
  test("comes out as its label", () => expect(best(paper)).toBe(paper.label));

  test.each([0.001, 37])("does so with distances multiplied by %d", (scale) => {
    expect(best(mapPaper(({ text, distance }) => ({ text, distance: distance * scale })))).toBe(paper.label);
  });

  test("gives the same readings decomposed", () => {
    const decomposed = mapPaper(({ text, distance }) => ({ text: text.normalize("NFD"), distance }));
    const context = "어제 밤에 ";
    expect(corrector.correct(decomposed, { top: 5, context: context.normalize("NFD") })).toEqual(
      corrector.correct(paper, { top: 5, context }),
    );
  });

  test("is read without its spaces, and none is added", () => {
    expect(best(paper.positions.filter(([{ text }]) => text !== " "))).toBe(paper.label.replaceAll(" ", ""));
  });

  test.each([
    ["diffident", 600],
    ["overconfident", 4],
  ])("is read from the scores of a %s recogniser", (_, unit) => {
    const positions = paper.positions.map((position) => {
      const weights = position.map(({ distance }) => Math.exp((position[0].distance - distance) / unit));
      return position.map(({ text }, i) => ({ text, score: weights[i] / weights.reduce((a, b) => a + b) }));
    });
    expect(best(positions)).toBe(paper.label);
  });
});

describe("each stage decides what it should", () => {
  const off = { tagging: 0, cooccurrence: 0, syllables: 0, supplement: 0, unfinished: Infinity, morphology: 1 };
  const text = (changes, pattern, scores?) =>
    decode({ ...off, ...changes }, lattice(pattern, scores))[0].choices.join("");

  test.each([
    ["책[를을]", "책을"],
    ["나무[은는]", "나무는"],
    ["[돕도]와서", "도와서"],
    ["먹[니습]니다", "먹습니다"],
  ])("morphology: %s", (pattern, expected) => expect(text({}, pattern)).toBe(expected));

  test("tagging: a bound noun wants an adnominal before it", () => {
    expect(text({}, "[먹][고은] 것이")).toBe("먹고 것이");
    expect(text({ tagging: 1 }, "[먹][고은] 것이")).toBe("먹은 것이");
  });

  test("co-occurrence: the paper's 입 goes with 다물다", () => {
    expect(text({}, "[일입]을 다물었다")).toBe("일을 다물었다");
    expect(text({ cooccurrence: 1 }, "[일입]을 다물었다")).toBe("입을 다물었다");
  });

  test("supplement: a like syllable that the recogniser left out", () => {
    const positions = lattice("만나서 반갑[숩숨]니다.");
    expect(decode({ supplement: 0 }, positions)[0].choices.join("")).not.toContain("습");
    expect(best(positions)).toBe("만나서 반갑습니다.");
  });

  test("supplement: a syllable that the recogniser could make nothing of", () => {
    const positions = lattice("정말 고맙[ㅌ됼]니다.", [0.04, 0.02]);
    expect(best(positions)).toBe("정말 고맙습니다.");
  });
});

describe("what is not in the dictionary survives", () => {
  test.each([
    "뷁쿵쨔 씨가 iPhone15를 3,500,000원에 샀다!",
    "본영(本影)이라 한다… ㅋㅋㅋ 😀 𠀀",
    "  두 칸\t탭\n줄 ",
    "ㄴ다 ᄏ \ud800",
  ])("%j", (text) => expect(best(lattice(text))).toBe(text));

  test("a sign that the recogniser only measured", () => {
    const text = "그는 X를 Z에게 주었4.";
    expect(best([...text].map((text) => [{ text, distance: 120 }]))).toBe(text);
  });

  test("a confident name", () => {
    expect(best(lattice("[탁학][봄본][솔술] 씨[가거] [왔웠]다", [0.97, 0.02]))).toBe("탁봄솔 씨가 왔다");
  });

  test("and its neighbours are still corrected", () => {
    expect(best(lattice("뷁쿵쨔[룰를] 만[낫났]다."))).toBe("뷁쿵쨔를 만났다.");
  });
});

describe("context", () => {
  test("may end inside an eojeol", () => {
    expect(best(lattice("[고교]에"), { context: "나는 오늘 학" })).toBe("교에");
    expect(best(lattice("[를을]"), { context: "책" })).toBe("을");
    expect(best(lattice("[을를]"), { context: "사과" })).toBe("를");
  });

  test("reaches across a space", () => expect(best(lattice("[소수] 있다"), { context: "나도 할 " })).toBe("수 있다"));

  test("a lattice may stop inside a morpheme", () => {
    expect(best(lattice("감사[함합][나니]"))).toBe("감사합니");
    expect(best(lattice("대한[만민]"))).toBe("대한민");
  });

  test("suggestions continue it", () => {
    expect(corrector.suggest("대한민", { top: 3 })[0].text).toBe("국");
    expect(corrector.suggest("감사합니".normalize("NFD"))[0].text).toBe("다");
  });
});

describe("the search", () => {
  const unpruned = {
    theta1: 99,
    theta2: Infinity,
    supplement: 0,
    caution: 0,
    chartMargin: 99,
    beamMargin: 99,
    beamWidth: 999,
  };

  test("ranks readings as scoring each string on its own does", () => {
    const positions = lattice("[눈높]을 [떠따] [보모]니 [간갔]다");
    const strings = positions.reduce(
      (prefixes, position) => prefixes.flatMap((prefix) => position.map((candidate) => [...prefix, [candidate]])),
      [[]],
    );
    // Paths that differ only in older words merge, so co-occurrence is left out of this exact comparison.
    const exact = { ...unpruned, cooccurrence: 0 };
    const expected = strings.map((string) => decode(exact, string)[0]).sort((a, b) => b.logScore - a.logScore);
    const found = decode(exact, positions, 16);
    expect(found.map(({ choices }) => choices.join(""))).toEqual(expected.map(({ choices }) => choices.join("")));
    for (const [i, { logScore }] of found.entries()) expect(logScore).toBeCloseTo(expected[i].logScore, 6);
  });

  test("gives as many readings as are asked for, even unlikely ones", () => {
    const readings = corrector.correct(lattice("[학햑][교꾜]", [0.999, 0.001]), { top: 4 });
    expect(readings[0].text).toBe("학교");
    expect(readings).toHaveLength(4);
  });

  test("breaks a tie in favour of the smaller distance", () => {
    const tied = [
      { text: "鬱", distance: 9 },
      { text: "龜", distance: 8.999 },
    ];
    expect(best([tied])).toBe("龜");
  });

  test("takes candidates of several characters", () => {
    const choices = [
      { text: "핚교", score: 0.5 },
      { text: "학교", score: 0.4 },
    ];
    expect(best([choices, ...lattice("에 간다")])).toBe("학교에 간다");
  });

  test("reads 200 syllables without a space, which are 2^120 strings", () => {
    expect(best(lattice("학[고교]에[갓갔][디다]".repeat(40)))).toBe("학교에갔다".repeat(40));
  });

  test("reads a lattice of several pieces", () => {
    const repeats = Math.ceil((2.2 * MAX_CHUNK) / 8);
    const readings = corrector.correct(lattice("학[고교]에 [갓갔]다. ".repeat(repeats)), { top: 3 });
    expect(readings[0].text).toBe("학교에 갔다. ".repeat(repeats));
    expect(new Set(readings.map(({ text }) => text)).size).toBe(3);
  });

  test("reads long candidates, which fill a piece sooner", () => {
    const phrases = [
      { text: "핚교에 깄다. ".repeat(30), score: 0.5 },
      { text: "학교에 갔다. ".repeat(30), score: 0.4 },
    ];
    expect(best(Array(5).fill(phrases))).toBe(phrases[1].text.repeat(5));
  });

  test("always gives one choice for each position, best reading first", () => {
    const text = fc.oneof(
      fc.constantFrom(..."가간갔닮이다여 .1a(ㄴ"),
      fc.string({ unit: "binary", minLength: 1, maxLength: 3 }),
    );
    const candidate = fc.record({ text, score: fc.double({ min: 0, max: 1, noNaN: true }) });
    const positions = fc.array(fc.array(candidate, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 14 });
    const holds = (positions, context) => {
      const readings = decode({}, positions, 3, context);
      expect(readings.length).toBeGreaterThan(0);
      for (const [i, { choices, logScore }] of readings.entries()) {
        expect(choices).toHaveLength(positions.length);
        expect(Number.isFinite(logScore)).toBe(true);
        expect(logScore).toBeLessThanOrEqual((readings[i - 1]?.logScore ?? Infinity) + 1e-9);
      }
    };
    fc.assert(fc.property(positions, fc.oneof(fc.constant(""), text), holds), { numRuns: 100, seed: 1 });
  });
});
