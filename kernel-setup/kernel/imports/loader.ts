// Runs the imports of cells, and of the user's own source files that they lead to.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { types } from "node:util";
import { runInThisContext } from "node:vm";
import { guardAwaits } from "../rewrite.js";
import { ts } from "../tslab.js";
import { importPackage, requirePackage } from "./packages.js";
import { toAsyncCommonJs } from "./transpile.js";

/** One run of one of the user's files. */
interface SourceModule {
  readonly path: string;
  readonly text: string;
  readonly imports: Set<SourceModule>;
  exports: unknown;
  /** It is there until the file's code has run to its end. */
  running?: Promise<void>;
}

const RESOLUTION = { moduleResolution: ts.ModuleResolutionKind.Node10, allowJs: true };
const SOURCE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx"];

/** The module, and all that it imports directly or through others. */
function reachedFrom(module: SourceModule): SourceModule[] {
  const reached = new Set([module]);
  for (const { imports } of reached) imports.forEach((imported) => reached.add(imported));
  return [...reached];
}

/** Converted code knows an ES module by a flag, which Node's own namespaces lack. */
function flagged(namespace: object): object {
  const copy = Object.defineProperty({}, "__esModule", { value: true });
  for (const name of Object.keys(namespace).filter((key) => key !== "__esModule")) {
    Object.defineProperty(copy, name, {
      get: () => Reflect.get(namespace, name),
      enumerable: true,
    });
  }
  return copy;
}

export class Loader {
  private readonly modules = new Map<string, SourceModule>();
  /** The text of each `@module` cell, by the path that it pretends to have. */
  private readonly cellFiles = new Map<string, string>();

  addCellFile(path: string, text: string): void {
    this.cellFiles.set(path.replaceAll("\\", "/"), text);
  }

  /** What an `import` statement in the file `from` receives. */
  async load(from: string, id: string): Promise<unknown> {
    const exports = await this.exportsOf(from, id);
    return types.isModuleNamespaceObject(exports) ? flagged(exports as object) : exports;
  }

  /** What `import(id)` gives. The exports of a CommonJS module are also its default. */
  async import(from: string, id: unknown, options?: unknown): Promise<unknown> {
    const exports = await this.exportsOf(from, String(id), options);
    const isEsModule = types.isModuleNamespaceObject(exports) || Object(exports).__esModule;
    return isEsModule ? exports : { ...Object(exports), default: exports };
  }

  /** The `require` of the file `from`. It also knows the source files that have been imported. */
  requireFor(from: string): object {
    const require = (id: string): unknown => {
      const module = this.modules.get(this.sourcePath(from, id) ?? "");
      return module ? module.exports : requirePackage(from, id);
    };
    return Object.assign(require, createRequire(from));
  }

  /** After an error or an interrupt, a file that had begun to run must start afresh. */
  forgetUnfinished(): void {
    for (const { path, running } of this.modules.values()) {
      if (running) this.modules.delete(path);
    }
  }

  private async exportsOf(from: string, id: string, options?: unknown): Promise<unknown> {
    const path = this.sourcePath(from, id);
    if (!path) return importPackage(from, id, options);
    const importer = this.modules.get(from);
    const known = this.modules.get(path);
    const module = known && this.isCurrent(known) ? known : this.start(path, importer);
    importer?.imports.add(module);
    // In a circle of imports, each file would wait for the other.
    const isCircle = importer?.running && reachedFrom(module).includes(importer);
    if (module !== known || !isCircle) await module.running;
    return module.exports;
  }

  private isCurrent(module: SourceModule): boolean {
    const isUnchanged = (reached: SourceModule): boolean =>
      this.modules.get(reached.path) === reached && this.read(reached.path) === reached.text;
    return module.running !== undefined || reachedFrom(module).every(isUnchanged);
  }

  private start(path: string, importer: SourceModule | undefined): SourceModule {
    const text = this.read(path) ?? "";
    const body = guardAwaits(toAsyncCommonJs(text.replace(/^#!.*/, ""), path));
    // The inner function lets the file declare a `require` or a `__dirname` of its own.
    const code = `(exports, require, module, __filename, __dirname) => async function () {${body}\n}`;
    const enclose = runInThisContext(code, path) as (...inputs: unknown[]) => () => Promise<void>;
    // The file's first imports happen inside `run`, and must already see it as running.
    const running = Promise.resolve();
    const module: SourceModule = { path, text, imports: new Set(), exports: {}, running };
    this.modules.set(path, module);
    importer?.imports.add(module);
    const run = enclose(module.exports, this.requireFor(path), module, path, dirname(path));
    module.running = run.call(module.exports).then(
      () => {
        module.running = undefined;
      },
      (error: unknown) => {
        this.modules.delete(path);
        throw error;
      },
    );
    return module;
  }

  /** The file that `id` names, if it is the user's source and not something for Node to load. */
  private sourcePath(from: string, id: string): string | undefined {
    if (!ts.isExternalModuleNameRelative(id)) return undefined;
    const host = {
      fileExists: (path: string) => this.cellFiles.has(path) || ts.sys.fileExists(path),
      readFile: (path: string) => this.read(path),
    };
    const found = ts.resolveModuleName(id, from, RESOLUTION, host).resolvedModule;
    if (!found || found.isExternalLibraryImport) return undefined;
    return SOURCE_EXTENSIONS.includes(found.extension) ? found.resolvedFileName : undefined;
  }

  private read(path: string): string | undefined {
    return this.cellFiles.get(path) ?? ts.sys.readFile(path);
  }
}
