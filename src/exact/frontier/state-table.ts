import type { Allowance } from "../budget.js";

/** A record is 32 bytes, so that one cache line brings a key and its two values. */
export const KEY_STRIDE = 8;
export const VALUE_STRIDE = 4;
/** The places of a record's two values, counted from `record * VALUE_STRIDE`. */
export const FIRST_VALUE = 2;
export const SECOND_VALUE = 3;

const FIRST_CAPACITY = 16;
const FULLEST_INDEX = 0.6;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b ^ (a >>> 15), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 16) ^ Math.imul(c, 0x27d4eb2f), 0xc2b2ae35);
}

/** Numbers keys of three words in order of arrival, with open addressing in typed arrays. */
export class StateTable {
  size = 0;
  /** Both are views of the records, and are replaced when the table grows. */
  keys: Int32Array;
  values: Float64Array;
  /** Record numbers plus one, or 0 where empty. */
  private index: Int32Array;
  private shift = 0;
  private readonly allowance: Allowance;

  /** Room for twice the `expected` records is reserved, since pages cost nothing until written. */
  constructor(allowance: Allowance, expected: number = 0) {
    const capacity = Math.max(FIRST_CAPACITY, Math.min(allowance.items, Math.ceil(2 * expected)));
    this.allowance = allowance;
    this.keys = new Int32Array(capacity * KEY_STRIDE);
    this.values = new Float64Array(this.keys.buffer);
    this.index = new Int32Array(2 * capacity);
    this.reindex(0);
  }

  /** The key's record, which is added with both values 0 if the key is new. */
  find(a: number, b: number, c: number): number {
    const { index, keys } = this;
    let place = hash(a, b, c) >>> this.shift;
    for (let entry = index[place]; entry !== 0; entry = index[place]) {
      const at = (entry - 1) * KEY_STRIDE;
      if (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c) return entry - 1;
      place = (place + 1) & (index.length - 1);
    }
    return this.add(place, a, b, c);
  }

  /** Drops the records whose value at `place` is 0, and so renumbers the others. */
  compact(place: number): void {
    const { keys, values } = this;
    let kept = 0;
    for (let record = 0; record < this.size; record++) {
      if (values[record * VALUE_STRIDE + place] === 0) continue;
      for (let word = 0; word < KEY_STRIDE; word++) {
        keys[kept * KEY_STRIDE + word] = keys[record * KEY_STRIDE + word];
      }
      kept++;
    }
    keys.fill(0, kept * KEY_STRIDE, this.size * KEY_STRIDE);
    this.size = kept;
    this.reindex(2 * kept);
  }

  /** Drops every record, and makes room in the index for `expected` new ones. */
  clear(expected: number): void {
    this.keys.fill(0, 0, this.size * KEY_STRIDE);
    this.size = 0;
    this.reindex(2 * expected);
  }

  private add(place: number, a: number, b: number, c: number): number {
    if (this.size >= this.allowance.items) throw this.allowance.exceeded();
    const at = this.size * KEY_STRIDE;
    if (at === this.keys.length) this.grow();
    this.keys[at] = a;
    this.keys[at + 1] = b;
    this.keys[at + 2] = c;
    this.size++;
    this.index[place] = this.size;
    if (this.size > FULLEST_INDEX * this.index.length) this.reindex(2 * this.index.length);
    return this.size - 1;
  }

  /** Grows eightfold, so that the outgrown copies stay small. */
  private grow(): void {
    const whole = this.allowance.items;
    const keys = new Int32Array((64 * this.size > whole ? whole : 8 * this.size) * KEY_STRIDE);
    keys.set(this.keys);
    this.keys = keys;
    this.values = new Float64Array(keys.buffer);
  }

  private reindex(wanted: number): void {
    this.shift = Math.clz32(Math.max(wanted, 2 * FIRST_CAPACITY) - 1);
    const length = 2 ** (32 - this.shift);
    // Reusing the buffer keeps dropped indexes from piling up until the next garbage collection.
    const fits = 4 * length <= this.index.buffer.byteLength;
    const index = fits
      ? new Int32Array(this.index.buffer, 0, length).fill(0)
      : new Int32Array(length);
    const { keys, shift } = this;
    for (let record = 0; record < this.size; record++) {
      const at = record * KEY_STRIDE;
      let place = hash(keys[at], keys[at + 1], keys[at + 2]) >>> shift;
      while (index[place] !== 0) place = (place + 1) & (length - 1);
      index[place] = record + 1;
    }
    this.index = index;
  }
}
