// Polynomials in numbered variables with BigInt coefficients: quick enough to carry through a
// decision diagram, which a Formula is not.

export interface Monomial {
  readonly coefficient: bigint;
  /** Pairs of a variable and its power, by ascending variable. */
  readonly powers: readonly (readonly [number, number])[];
}

/** By the text of their powers. None has the coefficient 0. */
export type Polynomial = ReadonlyMap<string, Monomial>;

/** Hears of work before it is done, and throws if there is too much. */
export type Spend = (work: number) => void;

export function budget(limit: number, exceeded: () => Error): Spend {
  let spent = 0;
  return (work) => {
    if ((spent += work) > limit) throw exceeded();
  };
}

function include(sum: Map<string, Monomial>, key: string, { coefficient, powers }: Monomial): void {
  const total = coefficient + (sum.get(key)?.coefficient ?? 0n);
  if (total === 0n) sum.delete(key);
  else sum.set(key, { coefficient: total, powers });
}

export function constant(coefficient: bigint): Polynomial {
  return new Map(coefficient === 0n ? [] : [["", { coefficient, powers: [] }]]);
}

export function variable(index: number, power: number = 1): Polynomial {
  return new Map([[`${index},${power}`, { coefficient: 1n, powers: [[index, power]] }]]);
}

export function add(a: Polynomial, b: Polynomial): Polynomial {
  const sum = new Map(a);
  for (const [key, term] of b) include(sum, key, term);
  return sum;
}

export function scale(a: Polynomial, factor: bigint): Polynomial {
  const result = new Map<string, Monomial>();
  for (const [key, { coefficient, powers }] of a) {
    include(result, key, { coefficient: coefficient * factor, powers });
  }
  return result;
}

function multiplyPowers(a: Monomial["powers"], b: Monomial["powers"]): Monomial["powers"] {
  const powers: (readonly [number, number])[] = [];
  for (let [i, j] = [0, 0]; i < a.length || j < b.length;) {
    const order = (a[i]?.[0] ?? Infinity) - (b[j]?.[0] ?? Infinity);
    powers.push(order < 0 ? a[i++] : order > 0 ? b[j++] : [a[i][0], a[i++][1] + b[j++][1]]);
  }
  return powers;
}

/** In 64-bit words, of one coefficient from the middle. */
function typicalLength(a: Polynomial): number {
  return ([...a.values()][a.size >> 1]?.coefficient ?? 0n).toString(16).length / 16;
}

export function multiply(a: Polynomial, b: Polynomial, spend: Spend): Polynomial {
  spend(a.size * b.size * (1 + (typicalLength(a) * (typicalLength(b) + 8)) / 500));
  const product = new Map<string, Monomial>();
  for (const first of a.values()) {
    for (const second of b.values()) {
      const powers = multiplyPowers(first.powers, second.powers);
      let key = "";
      for (const [index, power] of powers) key += `${key && ","}${index},${power}`;
      include(product, key, { coefficient: first.coefficient * second.coefficient, powers });
    }
  }
  return product;
}
