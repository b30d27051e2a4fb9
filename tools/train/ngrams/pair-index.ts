/** Distinct pairs of integers, by their numbers. */
export interface Pairs {
  firsts: Int32Array;
  seconds: Int32Array;
  weights: Float32Array;
  occurrences: Int32Array;
}

/** A slot's fields lie together, because nearly every look-up misses the processor's cache. */
const [FIRST, SECOND, NUMBER, OCCURRENCES, WEIGHT, FIELDS] = [0, 1, 2, 3, 4, 5];
const MAX_LOAD = 0.7;

/** Numbers each distinct pair of integers from 0, in order of arrival, and sums a weight for it. */
export class PairIndex {
  private size = 0;
  private capacity = 1024;
  private slots = new Int32Array(this.capacity * FIELDS);
  private floats = new Float32Array(this.slots.buffer);

  /** Counts one occurrence, and returns the pair's number. */
  add(first: number, second: number, weight: number): number {
    if (this.size > this.capacity * MAX_LOAD) this.grow();
    const { slots } = this;
    const at = this.slotOf(first, second);
    if (slots[at + OCCURRENCES]++ === 0) {
      slots[at + FIRST] = first;
      slots[at + SECOND] = second;
      slots[at + NUMBER] = this.size++;
    }
    this.floats[at + WEIGHT] += weight;
    return slots[at + NUMBER];
  }

  pairs(): Pairs {
    const { slots, size } = this;
    const [firsts, seconds, occurrences] = [0, 1, 2].map(() => new Int32Array(size));
    const weights = new Float32Array(size);
    for (let at = 0; at < slots.length; at += FIELDS) {
      if (slots[at + OCCURRENCES] === 0) continue;
      const pair = slots[at + NUMBER];
      firsts[pair] = slots[at + FIRST];
      seconds[pair] = slots[at + SECOND];
      occurrences[pair] = slots[at + OCCURRENCES];
      weights[pair] = this.floats[at + WEIGHT];
    }
    return { firsts, seconds, weights, occurrences };
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    let at = ((hash ^ (hash >>> 15)) & (this.capacity - 1)) * FIELDS;
    while (slots[at + OCCURRENCES] !== 0 && (slots[at + FIRST] !== first || slots[at + SECOND] !== second)) {
      at = at + FIELDS === slots.length ? 0 : at + FIELDS;
    }
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.capacity *= 2;
    this.slots = new Int32Array(this.capacity * FIELDS);
    this.floats = new Float32Array(this.slots.buffer);
    for (let from = 0; from < old.length; from += FIELDS) {
      if (old[from + OCCURRENCES] === 0) continue;
      const to = this.slotOf(old[from + FIRST], old[from + SECOND]);
      for (let field = 0; field < FIELDS; field++) this.slots[to + field] = old[from + field];
    }
  }
}
