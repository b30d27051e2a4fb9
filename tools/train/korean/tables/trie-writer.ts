import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import { PAYLOAD_BITS } from "../../../../host/language/korean/tables/layout.js";
import type { TrieTags } from "../../../../host/language/korean/tables/trie.js";

/** Takes a trie's nodes breadth first, from the root, with siblings in the order of their symbols. */
export class TrieWriter {
  private readonly keys: number[] = [];
  private readonly fanouts: number[] = [];
  private readonly branchNodes: number[] = [];

  add(symbol: number, payload: number, childCount: number, branchPayload = 0): void {
    if (childCount > 0) {
      this.branchNodes.push(this.keys.length);
      this.fanouts.push(((childCount - 1) << PAYLOAD_BITS) | branchPayload);
    }
    this.keys.push((symbol << PAYLOAD_BITS) | payload);
  }

  sections(tags: TrieTags): Section[] {
    const bits = new Int32Array((this.keys.length >>> 5) + 1);
    for (const node of this.branchNodes) bits[node >>> 5] |= 1 << (node & 31);
    return [
      section(tags.keys, Uint16Array.from(this.keys)),
      section(tags.branches, bits),
      section(tags.fanouts, Uint16Array.from(this.fanouts)),
    ];
  }
}
