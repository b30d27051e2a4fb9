// Spells each character with a selection's radicals, and merges the spellings into a prefix tree.

import type { PlacedRadical } from "../../../host/pen/radicals/align.js";
import { decodePlace, type Place } from "../../../host/pen/radicals/models.js";
import { LAST_SIBLING, LEAF } from "../../../host/pen/radicals/tree.js";
import { addTo } from "../../data/shapes/shape.js";
import type { Selection } from "./graph.js";
import type { Piece } from "./pieces.js";
import { encodePlace, meanPlace, placeDistance, placeOf } from "./places.js";

export interface Lexicon {
  /** For each radical, its instances. */
  radicals: Piece[][];
  /** For each character, its spellings as the tree holds them. */
  spellings: PlacedRadical[][][];
  /** The RTRE section. Links wrap around if there are more nodes than the format takes. */
  nodes: Uint16Array;
}

interface TreeNode {
  radical: number;
  /** Of every spelling that passes through. */
  places: Place[];
  /** By radical. */
  children: Map<number, TreeNode[]>;
  /** Set in leaves. */
  character?: number;
}

/** Spellings share a node when their radical's edges lie within this many 128ths of the first one's. */
const SAME_PLACE = 11;

/** A character's distinct spellings, each with the shapes that have it; the most usual first. */
function distinctSpellings(trees: readonly Piece[], select: Selection): Piece[][][] {
  const groups = new Map<string, Piece[][]>();
  for (const pieces of trees.map(select)) addTo(groups, pieces.map(({ key }) => key).join(" "), pieces);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

function flatten(root: TreeNode): Uint16Array {
  const queue: TreeNode[] = [];
  const words: number[] = [];
  function enqueueChildren(parent: TreeNode): number {
    const first = queue.length;
    for (const child of [...parent.children.values()].flat()) {
      queue.push(child);
      words.push(child.radical | (child.character === undefined ? 0 : LEAF), encodePlace(meanPlace(child.places)), 0);
    }
    words[words.length - 3] |= LAST_SIBLING;
    return first;
  }
  enqueueChildren(root);
  for (let i = 0; i < queue.length; i++) words[3 * i + 2] = queue[i].character ?? enqueueChildren(queue[i]);
  return Uint16Array.from(words);
}

/** `trees` are the corpus's. `mostSpellings` says how many each character may have. */
export function buildLexicon(
  trees: readonly Piece[][],
  select: Selection,
  mostSpellings: (character: number) => number,
): Lexicon {
  const indices = new Map<string, number>();
  const radicals: Piece[][] = [];
  const root: TreeNode = { radical: 0, places: [], children: new Map() };

  function childOf(parent: TreeNode, instances: Piece[], character: number | undefined): TreeNode {
    const radical = indices.get(instances[0].key) ?? radicals.push([]) - 1;
    indices.set(instances[0].key, radical);
    radicals[radical].push(...instances);
    const place = meanPlace(instances.map(placeOf));
    const fits = (node: TreeNode): boolean =>
      node.character === undefined && placeDistance(node.places[0], place) < SAME_PLACE;
    const shared = character === undefined ? parent.children.get(radical)?.find(fits) : undefined;
    const child: TreeNode = shared ?? { radical, places: [], children: new Map(), character };
    if (!shared) addTo(parent.children, radical, child);
    child.places.push(place);
    return child;
  }

  const paths = trees.map((own, character) =>
    distinctSpellings(own, select)
      .slice(0, mostSpellings(character))
      .map((shapes) => {
        let node = root;
        return shapes[0].map((_, i, all) => {
          node = childOf(
            node,
            shapes.map((pieces) => pieces[i]),
            i === all.length - 1 ? character : undefined,
          );
          return node;
        });
      }),
  );
  const placed = new Map<TreeNode, PlacedRadical>();
  for (const node of new Set(paths.flat(2)))
    placed.set(node, { radical: node.radical, place: decodePlace(encodePlace(meanPlace(node.places))) });
  const spellings = paths.map((own) => own.map((path) => path.map((node) => placed.get(node) as PlacedRadical)));
  return { radicals, spellings, nodes: flatten(root) };
}
