import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

export const RELEASE = fileURLToPath(new URL("fixtures/1.0.0/", import.meta.url));

export const stored = (name) => JSON.parse(readFileSync(RELEASE + name, "utf8"));

/** Every released field is still there, with the same value up to rounding. New fields may join. */
export function expectKept(actual, released, path = "the result") {
  if (typeof released === "number") {
    expect(typeof actual, path).toBe("number");
    expect(Math.abs(actual - released), path).toBeLessThanOrEqual(1e-12 * Math.abs(released));
  } else if (typeof released !== "object" || released === null) {
    expect(actual, path).toBe(released);
  } else {
    if (Array.isArray(released)) expect(actual, path).toHaveLength(released.length);
    for (const key of Object.keys(released)) {
      expectKept(actual?.[key], released[key], `${path}.${key}`);
    }
  }
}
