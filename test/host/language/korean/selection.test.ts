import { expect, test } from "vitest";
import { openPack } from "../../../../host/core/pack/read.js";
import { restrict } from "../../../../host/language/korean/selection/restrict.js";
import { selectCandidates } from "../../../../host/language/korean/selection/shortlist.js";
import { CORRECTION, readSettings } from "../../../../host/language/korean/settings.js";
import { lattice, pack, tables } from "./fixtures.js";

const texts = (candidates) => candidates.map(({ text }) => text).join("");
const restricted = (distances, thresholds) =>
  texts(
    restrict(
      distances.map((distance, i) => ({ text: "가나다라"[i], score: Math.exp(-distance) })),
      { theta1: 99, theta2: 99, leastDistance: 0, caution: 0, ...thresholds },
    ),
  );
const shortlists = (positions) => selectCandidates(positions, 0, tables, CORRECTION).map(texts);

test("θ1 bounds the difference from the first distance (equation 8)", () => {
  expect(restricted([1, 2, 3.9, 4.1], { theta1: 3 })).toBe("가나다");
});

test("θ2 bounds that difference over the first distance (equation 8)", () => {
  expect(restricted([1, 2, 2.9, 3.2], { theta2: 2 })).toBe("가나다");
  expect(restricted([0.4, 2, 2.9, 3.2], { theta2: 2 })).toBe("가");
});

test("the bundled θ2 drops what θ1 keeps, behind a confident first candidate only", () => {
  const settings = readSettings(openPack(pack));
  const kept = (scores) => texts(restrict(lattice("[가나다]", scores)[0], settings));
  expect(kept([0.95, 0.04, 0.00001])).not.toContain("다");
  expect(kept([0.1, 0.04, 0.00001])).toBe("가나다");
});

test("the supplement adds a like syllable once, and keeps the first candidate (equation 9)", () => {
  const [, , doubtful] = shortlists(lattice("사람[둘돌]이"));
  expect(doubtful).toContain("들");
  expect(doubtful).toContain("둘");
  expect(new Set(doubtful).size).toBe(doubtful.length);
});

test("a certain candidate is not supplemented", () => expect(shortlists(lattice("사람둘이"))).toEqual([..."사람둘이"]));

test.each(["둘들닭", "손슨샀", "네데왜", "물불칼", "숩습학"])(
  "in %s, the first is more like the second",
  ([read, like, unlike]) => {
    const { similar, alphabet } = tables;
    similar.condition([{ text: read, score: 0.5 }]);
    const [near, far] = [like, unlike].map((text) => similar.logShare(alphabet.symbol(text.charCodeAt(0))));
    expect(near).toBeGreaterThan(far + 1);
  },
);
