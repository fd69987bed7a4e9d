// Every internal of tslab that the kernel builds on. They are the reason that its version is pinned.
import { createRequire } from "node:module";
import type TypeScript from "@tslab/typescript-for-tslab";
import type * as Converter from "tslab/dist/converter.js";
import type * as Executor from "tslab/dist/executor.js";
import type * as Jupyter from "tslab/dist/jupyter.js";

/** Finds packages as tslab does. Unlike `import`, it does not first scan 9 MB of compiler. */
export const requireAsTslab = createRequire(createRequire(import.meta.url).resolve("tslab"));

const COMPILER = requireAsTslab.resolve("@tslab/typescript-for-tslab");
export const ts = requireAsTslab(COMPILER) as typeof TypeScript;

/** The compiler as tslab's converter sees it: a copy, since the original cannot be changed. */
const converterTs = Object.create(ts, { __esModule: { value: true } }) as object;
const compilerModule = requireAsTslab.cache[COMPILER] as NodeJS.Module;
compilerModule.exports = converterTs;
const { createConverter } = requireAsTslab("./converter.js") as typeof Converter;
compilerModule.exports = ts;

/** The converter has no options, so it is adapted by replacing functions of its compiler. */
export function createConverterWith(replacements: object): Converter.Converter {
  Object.defineProperties(converterTs, Object.getOwnPropertyDescriptors(replacements));
  return createConverter();
}

/** Works out the scopes of a parsed file, for `declaresName`. */
export function bindScopes(file: TypeScript.SourceFile): void {
  Reflect.get(ts, "bindSourceFile")(file, { target: ts.ScriptTarget.ES2022 });
}

/** Whether a node, such as a function or a block, is a scope with a variable of this name. */
export function declaresName(node: TypeScript.Node, name: string): boolean {
  const { locals } = node as { locals?: ReadonlyMap<string, unknown> };
  return locals?.has(ts.escapeLeadingUnderscores(name) as string) ?? false;
}

export const { createExecutor } = requireAsTslab("./executor.js") as typeof Executor;

const jupyter = requireAsTslab("./jupyter.js") as typeof Jupyter;
export const { JupyterHandlerImpl } = jupyter;

/** Sets who receives what a cell gives to `tslab.display`. */
export function onTslabDisplay(receiver: (content: object, update: boolean) => void): void {
  Object.assign(jupyter, { lastWriteDisplayData: receiver });
}

/** Replaces the cells' `require`, and the object of their variables: tslab's own is a slow proxy. */
export function runCellsWith(variables: object, require: object): void {
  Object.assign(Reflect.get(globalThis, "__tslab__") as object, { exports: variables, require });
}
