import { expect, test } from "vitest";
import { LinkedTrellis } from "../../../host/language/korean/search/linked-trellis.js";

/** Paths of cost 7, 4 and 5, by the arcs 0 2, 1 3 and 1 4. The first two end at node 3, and the last at node 4. */
function threePaths() {
  const trellis = new LinkedTrellis();
  const [a, b, c, d] = [1, 2, 3, 4].map(() => trellis.addNode());
  trellis.link(0, a, 10, 1);
  trellis.link(0, b, 20, 3);
  trellis.link(a, c, 30, 7);
  trellis.link(b, c, 30, 4);
  trellis.link(b, d, 40, 5);
  return trellis;
}

test("the backward pass tells how far each arc's best path is behind", () => {
  expect([...threePaths().excessCosts(3)]).toEqual([3, 0, 3, 0, 1]);
});

test("the N best paths come cheapest first, and those with one hash count once", () => {
  expect(threePaths().bestPaths(3, 5, (hash, label) => hash + label)).toEqual([
    { arcs: [3, 1], cost: 4 },
    { arcs: [2, 0], cost: 7 },
  ]);
  expect(threePaths().bestPaths(3, 5, () => 0)).toEqual([{ arcs: [3, 1], cost: 4 }]);
});
