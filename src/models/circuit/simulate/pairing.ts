/** Finds the basis states that differ in one qubit alone. It keeps its tables between gates. */
export class Pairing {
  /** After `match`, each row's partner, or −1. */
  partners: Int32Array = new Int32Array(0);
  private slots: Int32Array = new Int32Array(0);

  /** `bits` holds `size` rows of `words` words. Returns the number of pairs. */
  match(bits: Int32Array, words: number, size: number, qubit: number): number {
    if (this.partners.length < size) this.partners = new Int32Array(size);
    const partners = this.partners.fill(-1, 0, size);
    const word = qubit >> 5;
    const mask = 1 << qubit;
    let ones = 0;
    for (let row = 0; row < size; row++) ones += (bits[row * words + word] >>> qubit) & 1;
    const fewer = Math.min(ones, size - ones);
    if (fewer === 0) return 0;

    // Only the rarer side goes into the hash table, which then tends to fit in the cache.
    const rare = fewer === ones ? mask : 0;
    const shift = Math.clz32(Math.min(16 * fewer, size)) - 1;
    const last = -1 >>> shift;
    if (this.slots.length <= last) this.slots = new Int32Array(last + 1);
    const slots = this.slots.fill(-1, 0, last + 1);
    for (let row = 0; row < size; row++) {
      if ((bits[row * words + word] & mask) !== rare) continue;
      let slot = hashWithout(bits, row * words, words, word, mask) >>> shift;
      while (slots[slot] >= 0) slot = (slot + 1) & last;
      slots[slot] = row;
    }
    let pairs = 0;
    for (let row = 0; row < size; row++) {
      if ((bits[row * words + word] & mask) === rare) continue;
      let slot = hashWithout(bits, row * words, words, word, mask) >>> shift;
      for (; slots[slot] >= 0; slot = (slot + 1) & last) {
        const other = slots[slot];
        let at = 0;
        for (; at < words; at++) {
          if ((bits[row * words + at] ^ bits[other * words + at]) !== (at === word ? mask : 0)) {
            break;
          }
        }
        if (at < words) continue;
        partners[row] = other;
        partners[other] = row;
        pairs++;
        break;
      }
    }
    return pairs;
  }
}

function hashWithout(
  bits: Int32Array,
  start: number,
  words: number,
  word: number,
  mask: number,
): number {
  let hash = 0;
  for (let at = 0; at < words; at++) {
    hash = Math.imul(hash ^ (bits[start + at] & (at === word ? ~mask : -1)), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x85ebca6b);
}
