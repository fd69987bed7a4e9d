// A state vector that stores only its non-zero amplitudes, each with the bits of its basis state.
import { balanced, type Chance } from "../../../numeric/chance.js";
import type { Random } from "../../../numeric/simulation/random.js";
import type { QuantumGate } from "../gates/gates.js";
import { bitTests, passes, whereZero } from "./bit-tests.js";
import { Pairing } from "./pairing.js";

/**
 * A sum this much smaller than its terms is the rounding left by a cancellation. The test is
 * relative, so an amplitude that is merely tiny is never dropped.
 */
const CANCELLED = 1e-14;

export class SparseState {
  /** How many amplitudes are stored, and the most there have been. */
  size = 1;
  peakSize = 1;
  real: Float64Array = Float64Array.of(1);
  imaginary: Float64Array = Float64Array.of(0);
  /** A row of `words` words for each amplitude. Qubit q is bit q % 32 of word q / 32. */
  private bits: Int32Array;
  private readonly words: number;
  private readonly pairing = new Pairing();

  /** Starts with every qubit in |0⟩. */
  constructor(qubits: number) {
    this.words = (qubits + 31) >> 5;
    this.bits = new Int32Array(this.words);
  }

  copy(): SparseState {
    const { size, peakSize, words } = this;
    return Object.assign(new SparseState(32 * words), {
      size,
      peakSize,
      real: this.real.slice(0, size),
      imaginary: this.imaginary.slice(0, size),
      bits: this.bits.slice(0, size * words),
    });
  }

  bit(row: number, qubit: number): number {
    return (this.bits[row * this.words + (qubit >> 5)] >>> qubit) & 1;
  }

  /** The chances of reading 1 (`works`) and 0 (`fails`), each summed on its own. */
  chance(qubit: number): Chance {
    const [zero, one] = this.weights(qubit);
    return balanced({ works: one / (zero + one), fails: zero / (zero + one) });
  }

  /** Returns the outcome, if the gate is a measurement. */
  apply(gate: QuantumGate, random: Random): number | undefined {
    const { name, target, halfAngle } = gate;
    const root = Math.SQRT1_2;
    if (name === "measure") return this.collapse(target, random);
    if (name === "reset") {
      if (this.collapse(target, random) === 1) this.flip(gate);
    } else if (name === "x") this.flip(gate);
    else if (name === "z") this.turn(gate, -1, 0);
    else if (name === "h") this.mix(target, root, root, root, -root);
    else if (halfAngle) {
      this.mix(target, halfAngle.cos, -halfAngle.sin, halfAngle.sin, halfAngle.cos);
    } else this.turn(gate, root, name === "t" ? root : -root);
    return undefined;
  }

  private flip({ target, controls, openControls }: QuantumGate): void {
    const { bits, words } = this;
    const word = target >> 5;
    const mask = 1 << target;
    const tests = bitTests(controls, openControls);
    const end = this.size * words;
    if (tests.length === 3) {
      const [tested, under, value] = tests;
      for (let start = 0; start < end; start += words) {
        bits[start + word] ^= mask & whereZero((bits[start + tested] & under) ^ value);
      }
      return;
    }
    for (let start = 0; start < end; start += words) {
      bits[start + word] ^= mask & passes(bits, start, tests);
    }
  }

  /** Multiplies by cos + i·sin where the target is 1. */
  private turn({ target, controls, openControls }: QuantumGate, cos: number, sin: number): void {
    const { bits, words, real, imaginary, size } = this;
    const tests = bitTests(controls.concat(target), openControls);
    for (let row = 0; row < size; row++) {
      if (!passes(bits, row * words, tests)) continue;
      const before = real[row];
      real[row] = cos * before - sin * imaginary[row];
      imaginary[row] = sin * before + cos * imaginary[row];
    }
  }

  /** Applies the real matrix [[a, b], [c, d]]. */
  private mix(qubit: number, a: number, b: number, c: number, d: number): void {
    const { size, words } = this;
    const pairs = this.pairing.match(this.bits, words, size, qubit);
    this.reserve(2 * (size - pairs));
    const { bits, real, imaginary } = this;
    const { partners } = this.pairing;
    const word = qubit >> 5;
    // A matrix with a zero in it leaves half of what it splits empty.
    let vanished = a * b * c * d === 0;
    let added = size;
    for (let row = 0; row < size; row++) {
      const partner = partners[row];
      const isOne = (bits[row * words + word] >>> qubit) & 1;
      const re = real[row];
      const im = imaginary[row];
      if (partner < 0) {
        for (let at = 0; at < words; at++) bits[added * words + at] = bits[row * words + at];
        bits[added * words + word] ^= 1 << qubit;
        const stays = isOne ? d : a;
        const moves = isOne ? b : c;
        real[row] = stays * re;
        imaginary[row] = stays * im;
        real[added] = moves * re;
        imaginary[added] = moves * im;
        added++;
      } else if (!isOne) {
        const reOne = real[partner];
        const imOne = imaginary[partner];
        const zero = Math.abs(re) + Math.abs(im);
        const one = Math.abs(reOne) + Math.abs(imOne);
        const upper = Math.abs(a) * zero + Math.abs(b) * one;
        const lower = Math.abs(c) * zero + Math.abs(d) * one;
        if (!this.store(row, a * re + b * reOne, a * im + b * imOne, upper)) vanished = true;
        if (!this.store(partner, c * re + d * reOne, c * im + d * imOne, lower)) vanished = true;
      }
    }
    this.size = added;
    if (vanished) this.dropZeros();
    this.peakSize = Math.max(this.peakSize, this.size);
  }

  /** Returns whether the amplitude is more than the rounding of its `terms`. */
  private store(row: number, real: number, imaginary: number, terms: number): boolean {
    const left = Math.abs(real) + Math.abs(imaginary) > CANCELLED * terms;
    this.real[row] = left ? real : 0;
    this.imaginary[row] = left ? imaginary : 0;
    return left;
  }

  private weights(qubit: number): [number, number] {
    const { bits, words, real, imaginary, size } = this;
    let zero = 0;
    let one = 0;
    for (let row = 0, at = qubit >> 5; row < size; row++, at += words) {
      const weight = real[row] * real[row] + imaginary[row] * imaginary[row];
      const bit = (bits[at] >>> qubit) & 1;
      zero += (1 - bit) * weight;
      one += bit * weight;
    }
    return [zero, one];
  }

  private collapse(qubit: number, random: Random): number {
    const { bits, words, real, imaginary, size } = this;
    let agreeing = 1;
    const first = this.bit(0, qubit);
    while (agreeing < size && this.bit(agreeing, qubit) === first) agreeing++;
    if (agreeing === size) return first;
    const [zero, one] = this.weights(qubit);
    const outcome = random() * (zero + one) < one ? 1 : 0;
    const scale = 1 / Math.sqrt(outcome === 1 ? one : zero);
    let kept = 0;
    // Every row is copied, and only a kept one advances: a branch here could not be predicted.
    for (let row = 0; row < size; row++) {
      const bit = (bits[row * words + (qubit >> 5)] >>> qubit) & 1;
      for (let at = 0; at < words; at++) bits[kept * words + at] = bits[row * words + at];
      real[kept] = scale * real[row];
      imaginary[kept] = scale * imaginary[row];
      kept += bit ^ outcome ^ 1;
    }
    this.size = kept;
    return outcome;
  }

  private dropZeros(): void {
    const { bits, words, real, imaginary, size } = this;
    let kept = 0;
    for (let row = 0; row < size; row++) {
      if (real[row] === 0 && imaginary[row] === 0) continue;
      for (let at = 0; at < words; at++) bits[kept * words + at] = bits[row * words + at];
      real[kept] = real[row];
      imaginary[kept] = imaginary[row];
      kept++;
    }
    this.size = kept;
  }

  private reserve(rows: number): void {
    if (rows <= this.real.length) return;
    const { real, imaginary, bits } = this;
    this.real = new Float64Array(rows);
    this.imaginary = new Float64Array(rows);
    this.bits = new Int32Array(rows * this.words);
    this.real.set(real);
    this.imaginary.set(imaginary);
    this.bits.set(bits);
  }
}
