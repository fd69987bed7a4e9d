// How the compiler finds the types of what a cell imports, from any folder.
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, relative } from "node:path";
import type TypeScript from "@tslab/typescript-for-tslab";
import { PACKAGE_NAME, PACKAGE_ROOT } from "../../paths.js";
import { blankImportAttributes } from "../rewrite.js";
import { requireAsTslab, ts } from "../tslab.js";
import { isInstalled, LENT_PACKAGES } from "./packages.js";

type Host = TypeScript.WatchCompilerHostOfFilesAndCompilerOptions<TypeScript.BuilderProgram>;
type Resolution = TypeScript.ResolvedModuleWithFailedLookupLocations;

const slashed = (path: string): string => path.replaceAll("\\", "/");

/** Whether a file is installed or built, and so does not change while the kernel runs. */
const isFixed = (path: string): boolean =>
  path.includes("/node_modules") || path.startsWith(slashed(join(PACKAGE_ROOT, "dist")));

/** Shows the compiler the packages that we supply as if they were linked into `folder`/node_modules. */
export function linkTypes(folder: string): void {
  const modules = slashed(join(folder, "node_modules"));
  const links = [
    [`${modules}/${PACKAGE_NAME}`, PACKAGE_ROOT],
    [`${modules}/@types/node`, dirname(requireAsTslab.resolve("@types/node/package.json"))],
  ];
  const { resolve } = createRequire(import.meta.url);
  for (const name of LENT_PACKAGES) {
    if (isInstalled(name, join(folder, "cell.js"))) continue;
    links.push([`${modules}/${name}`, dirname(resolve(`${name}/package.json`))]);
  }
  const follow = (path: string): string => {
    const link = links.find(([from]) => path === from || path.startsWith(`${from}/`));
    return link ? slashed(join(link[1], relative(link[0], path))) : path;
  };
  const real = { ...ts.sys } as Required<typeof ts.sys>;
  const unwatched = { close: (): void => undefined };
  Object.assign(ts.sys, {
    fileExists: (path) => real.fileExists(follow(path)),
    readFile: (path, encoding) => {
      const text = real.readFile(follow(path), encoding);
      const isSource = !isFixed(path) && /\.[cm]?[jt]sx?$/.test(path);
      return text && isSource ? blankImportAttributes(text, path) : text;
    },
    realpath: (path) => real.realpath(follow(path)),
    directoryExists: (path) => path === `${modules}/@types` || real.directoryExists(follow(path)),
    // Whatever else lies in @types would load unasked, and be checked by too old a compiler.
    getDirectories: (path) => (path.endsWith("/@types") ? ["node"] : real.getDirectories(path)),
    watchFile: (path, ...rest) => (isFixed(path) ? unwatched : real.watchFile(path, ...rest)),
    // Never recursively: the notebook may lie in a home folder.
    watchDirectory: (path, callback) => real.watchDirectory(path, callback, false),
  } satisfies Partial<typeof ts.sys>);
}

/** A module that Node can load, and of which nothing is known, so that its exports are `any`. */
const UNTYPED: Resolution = {
  resolvedModule: {
    resolvedFileName: "/node_modules/untyped.js",
    extension: ts.Extension.Js,
    isExternalLibraryImport: true,
  },
};

const hasTypes = ({ resolvedModule }: Resolution): boolean =>
  /ts$|tsx$|json$/.test(resolvedModule?.extension ?? "");

/** Makes the compiler read a package's `exports`. `cell` is a file in the notebook's folder. */
export function resolveImportsIn(host: Host, cell: string): void {
  const resolver = (rules: TypeScript.CompilerOptions) => {
    const options = { ...host.options, ...rules };
    const cache = ts.createModuleResolutionCache(dirname(cell), (path) => path, options);
    // The user's own imports are looked up anew, since a package may have just been installed.
    return (id: string, from: string): Resolution =>
      ts.resolveModuleName(id, from, options, host, isFixed(from) ? cache : undefined);
  };
  const byMain = resolver({ moduleResolution: ts.ModuleResolutionKind.Node10 });
  const byExports = resolver({
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: ["node"],
  });
  const resolve = (id: string, from: string): Resolution => {
    if (/^(file|data):/.test(id)) return UNTYPED;
    if (isBuiltin(id)) return isFixed(from) ? { resolvedModule: undefined } : UNTYPED;
    const modern = byExports(id, from);
    if (hasTypes(modern)) return modern;
    // Many packages name their types only beside `exports`.
    const classic = byMain(id, from);
    if (hasTypes(classic)) return classic;
    if (modern.resolvedModule) return modern;
    // A file outside the notebook's folder does not see the links that were made there.
    const isSupplied = [PACKAGE_NAME, ...LENT_PACKAGES].includes(id.split("/")[0]);
    return isSupplied ? byMain(id, cell) : classic;
  };
  const installed = new Map<string, Resolution>();
  const resolveOnce = (id: string, from: string): Resolution => {
    const key = `${dirname(from)}\n${id}`;
    const resolution = installed.get(key) ?? resolve(id, from);
    const isSettled =
      hasTypes(resolution) && isFixed(resolution.resolvedModule?.resolvedFileName ?? "");
    if (isSettled) installed.set(key, resolution);
    return resolution;
  };
  host.resolveModuleNameLiterals = (names, from) =>
    names.map(({ text }) => resolveOnce(text, from));
  host.hasInvalidatedResolutions = (path) => !isFixed(path);
}
