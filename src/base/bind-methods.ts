type Method = (...inputs: unknown[]) => unknown;

/** Whether these are what `map` and its kin pass: an item, its position and its list. */
function comeFromMap(inputs: readonly unknown[]): boolean {
  if (inputs.length !== 3) return false;
  const [item, position, list] = inputs;
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) return false;
  return typeof position === "number" && Object.is((list as unknown[])[position], item);
}

/**
 * Lets the methods of a class be passed as functions, as in `ages.map(life.survival)`. Each keeps its
 * object, and does not take the position that `map` adds for an argument of its own. Methods are bound
 * when they are read, so that making a result costs nothing more.
 */
export function bindMethods({ prototype }: { readonly prototype: object }): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (name === "constructor" || typeof value !== "function") continue;
    const method: Method = value;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: object): Method {
        if (Object.hasOwn(this, "constructor")) return method;
        return (...inputs) => method.apply(this, comeFromMap(inputs) ? [inputs[0]] : inputs);
      },
      set(this: object, replacement: unknown) {
        Object.defineProperty(this, name, {
          value: replacement,
          configurable: true,
          writable: true,
        });
      },
    });
  }
}
