// The wildcards of a shell, for where there is none to expand them, as on Windows.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const hasWildcard = (text: string): boolean => /[*?]/.test(text);

/** Matches a whole text, in which `*` stands for any characters and `?` for one. */
export function wildcardPattern(pattern: string): RegExp {
  const escaped = pattern.replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  return new RegExp(`^${escaped.replaceAll("?", ".").replace(/\*+/g, ".*")}$`, "su");
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // As in a shell, what cannot be listed holds no match.
    return [];
  }
}

/** The paths that exist and match, in order of name. A wildcard never matches a leading dot. */
export function matchingPaths(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!hasWildcard(pattern) || dirname(pattern) === pattern) return [];
  const name = basename(pattern);
  const matcher = wildcardPattern(name);
  const matches = (entry: string): boolean =>
    matcher.test(entry) && (name.startsWith(".") || !entry.startsWith("."));
  return matchingPaths(dirname(pattern)).flatMap((folder) => {
    const names = hasWildcard(name) ? namesIn(folder).filter(matches) : [name];
    return names.map((entry) => join(folder, entry)).filter((path) => existsSync(path));
  });
}
