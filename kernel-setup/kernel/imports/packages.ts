// Loads what is not the user's own source: installed packages, Node's modules and built files.
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { PACKAGE_NAME } from "../../paths.js";

/** The library's dependencies that a cell can import from any folder. */
export const LENT_PACKAGES: readonly string[] = ["nerdamer", "mathjs"];

/** The errors by which `require` refuses what `import` may yet load. */
const NEEDS_IMPORT = [
  "ERR_REQUIRE_ESM",
  "ERR_REQUIRE_ASYNC_MODULE",
  "ERR_PACKAGE_PATH_NOT_EXPORTED",
  "ERR_PACKAGE_IMPORT_NOT_DEFINED",
  "MODULE_NOT_FOUND",
];

interface CompilableModule extends Module {
  _compile(code: string, path: string): void;
}

const requireOurs = createRequire(import.meta.url);
let nerdamer: unknown;

export function isInstalled(id: string, from: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(id));
  } catch {
    return false;
  }
}

function isOurNerdamer(path: string): boolean {
  return path.endsWith(".js") && dirname(path) === dirname(requireOurs.resolve("nerdamer"));
}

function takeNerdamerFromCache(): object {
  const entries = Object.entries(requireOurs.cache).filter(([path]) => isOurNerdamer(path));
  for (const [path] of entries) Reflect.deleteProperty(requireOurs.cache, path);
  return Object.fromEntries(entries);
}

/**
 * Without its add-ons nerdamer differentiates wrongly, so cells get all of it. The copy is their
 * own, because its variables and settings are global and would reach the library's formulas.
 */
function wholeNerdamer(): unknown {
  if (nerdamer) return nerdamer;
  const libraryCopy = takeNerdamerFromCache();
  nerdamer = requireOurs("nerdamer/all.min.js");
  takeNerdamerFromCache();
  Object.assign(requireOurs.cache, libraryCopy);
  return nerdamer;
}

/** `require`, as the file `from` would have it if the lent packages were installed there. */
export function requirePackage(from: string, id: string): unknown {
  // Its displays reach the notebook only through the copy that runs the cells.
  if (id === "tslab") return requireOurs(id);
  const isLent = LENT_PACKAGES.includes(id.split("/")[0]);
  const require = isLent && !isInstalled(id, from) ? requireOurs : createRequire(from);
  return isLent && isOurNerdamer(require.resolve(id)) ? wholeNerdamer() : require(id);
}

/** Node's own `import()`, which looks for a package from the file that calls it. */
function importFrom(from: string, id: string, options: unknown): Promise<unknown> {
  const caller = new Module(from) as CompilableModule;
  caller._compile("module.exports = (id, options) => import(id, options);", from);
  return caller.exports(id, options);
}

/** `require` comes first, since only it finds every named export of a CommonJS package. */
export async function importPackage(from: string, id: string, options: unknown): Promise<unknown> {
  try {
    return requirePackage(from, id);
  } catch (error) {
    if (!NEEDS_IMPORT.includes((error as NodeJS.ErrnoException)?.code ?? "")) throw error;
    return importFrom(from, id, options);
  }
}

/** Gives cells that import the library the very instance that the kernel displays with. */
export function linkLibrary(library: object): void {
  const { require } = Module.prototype;
  Module.prototype.require = function (this: Module, id: string): unknown {
    return id === PACKAGE_NAME ? library : require.call(this, id);
  };
}
