import type { Values } from "./interpret.js";

/** What programs number their edges with: "7", "e12", "n0::e3", "geid_4_0", a UUID. */
export const GENERATED_NAME =
  /^(?:(?:n\d+::)*(?:e|edge|l|link|geid|id)?[\s_:-]?\d[\d\s_.-]*|[\da-f]{8}-[\da-f-]{27})$/i;

export const NAMING_FIELDS = /^(?:label|(?:edge|link)?[ _]?id|key)$/i;

/**
 * Where no edge has a name, labels or ids serve, provided that people chose them: every edge has
 * one, no two are alike and none is a serial number. Returns the field that was used.
 */
export function adoptNames(
  edges: readonly Values[],
  fields: readonly string[],
): string | undefined {
  if (edges.some((edge) => edge.name !== undefined)) return undefined;
  const field = fields.find((candidate) => {
    if (!NAMING_FIELDS.test(candidate)) return false;
    const names = edges.map((edge) => edge.extra?.[candidate]);
    const chosen = (name: unknown): boolean =>
      typeof name === "string" && /^\D/.test(name) && !GENERATED_NAME.test(name);
    return names.every(chosen) && new Set(names).size === names.length;
  });
  if (field === undefined) return undefined;
  for (const edge of edges) {
    const { [field]: name, ...extra } = edge.extra ?? {};
    edge.name = name;
    if (Object.keys(extra).length > 0) edge.extra = extra;
    else delete edge.extra;
  }
  return field;
}
