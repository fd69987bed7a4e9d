import { valueIn } from "./attribute.js";
import { ALL_ATTRIBUTES } from "./declarations.js";
import { text } from "./quantities.js";

const BY_KEY = new Map(ALL_ATTRIBUTES.map((attribute) => [attribute.key, attribute]));

/** Checks the attributes that are present. `owner` is asked for only when one is. */
export function checkAttributes(item: object, owner: () => string, warnings?: string[]): void {
  for (const key in item) {
    const attribute = BY_KEY.get(key);
    if (!attribute || attribute.quantity === text) continue;
    const value = valueIn(item, attribute);
    if (value === undefined) continue;
    attribute.quantity.check(value, `The ${attribute.name} of ${owner()}`, warnings);
  }
}
