/** A long simulation must not fill the memory. Forgetting changes no result. */
const MOST_REMEMBERED = 20_000;

/** Remembers the values of a pure function of plain data. */
export function memoised<Input, Value>(compute: (input: Input) => Value): (input: Input) => Value {
  const known = new Map<string, Value>();
  return (input) => {
    const key = JSON.stringify(input);
    if (known.has(key)) return known.get(key) as Value;
    const value = compute(input);
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(key, value);
    return value;
  };
}
