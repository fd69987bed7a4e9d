/** Input that cannot be used. The message names the value, where it is and the cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Valid input that lies past a documented limit. The message names the limit and a way out. */
export class LimitError extends InputError {
  override readonly name: string = "LimitError";
}

const LONGEST_QUOTE = 80;

/** A user's value as it should appear in a message. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    const shown = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return JSON.stringify(shown);
  }
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) {
    const kind = (value as object).constructor?.name ?? "Object";
    if (kind === "Object") return "an object";
    return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
  }
  return String(value);
}

/** What a step returns, or the `InputError` that it throws. */
export function outcomeOf<Value>(step: () => Value): Value | InputError {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
