// Tests of control qubits on basis states that are packed 32 qubits to a word.

/** All bits set if the word is 0, else 0, without a branch. */
export function whereZero(word: number): number {
  return (Math.clz32(word) << 26) >> 31;
}

/** Triples of a word, a mask and the value that the word must have under the mask. */
export function bitTests(ones: readonly number[], zeros: readonly number[]): number[] {
  const tests: number[] = [];
  const add = (qubit: number, value: number): void => {
    if (tests.at(-3) !== qubit >> 5) tests.push(qubit >> 5, 0, 0);
    tests[tests.length - 2] |= 1 << qubit;
    tests[tests.length - 1] |= value << qubit;
  };
  for (const qubit of ones) add(qubit, 1);
  for (const qubit of zeros) add(qubit, 0);
  return tests;
}

/** All bits set if the row that begins at `start` passes every test, else 0. */
export function passes(bits: Int32Array, start: number, tests: readonly number[]): number {
  let wrong = 0;
  for (let at = 0; at < tests.length; at += 3) {
    wrong |= (bits[start + tests[at]] & tests[at + 1]) ^ tests[at + 2];
  }
  return whereZero(wrong);
}
