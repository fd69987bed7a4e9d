// Random bits in bulk, for inner loops. A generator whose state stays in registers for a whole
// buffer is several times faster than a call per number. This is Blackman and Vigna's xoshiro128++.
import type { Random } from "./random.js";

export class RandomWords {
  private readonly state: Int32Array;

  /** Takes its seed from a stream. */
  constructor(random: Random) {
    this.state = Int32Array.from({ length: 4 }, () => random() * 2 ** 32);
  }

  /** Gives every word 32 random bits. */
  fill(words: Int32Array): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let at = 0, count = words.length; at < count; at++) {
      const sum = (a + d) | 0;
      words[at] = ((sum << 7) | (sum >>> 25)) + a;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }
}
