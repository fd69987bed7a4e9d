// tslab's converter, with our own rules for imports and a view of the types that it works out.
import { basename, join } from "node:path";
import type TypeScript from "@tslab/typescript-for-tslab";
import type { Converter } from "tslab/dist/converter.js";
import { linkTypes, resolveImportsIn } from "./imports/resolution.js";
import { toAsyncCommonJs } from "./imports/transpile.js";
import { createConverterWith, ts } from "./tslab.js";

/** The files in which tslab shows the compiler a cell, and the declarations of the earlier ones. */
const CELL_FILE = "__tslab__.ts";
const DECLARATIONS_FILE = "__prev__.d.ts";

/** A cell as the compiler sees it, with the cursor's position in that file. */
export interface CheckedCell {
  readonly checker: TypeScript.TypeChecker;
  readonly file: TypeScript.SourceFile;
  readonly position: number;
  /** What tslab has to say about the word at the cursor. */
  readonly word: TypeScript.QuickInfo | undefined;
}

type Builder = TypeScript.BuilderProgram;
type Host = TypeScript.WatchCompilerHostOfFilesAndCompilerOptions<Builder>;

/** Writes out the cell alone, where tslab expects it. Our loader converts the files it imports. */
function emittingOnlyCell(builder: Builder): Builder {
  const emit: Builder["emit"] = (file, write, ...rest) => {
    if (basename(file?.fileName ?? "") !== CELL_FILE) return { emitSkipped: true, diagnostics: [] };
    const writeFlat: TypeScript.WriteFileCallback = (path, ...content) =>
      write?.(`outDir/${basename(path)}`, ...content);
    return builder.emit(file, writeFlat, ...rest);
  };
  return { ...builder, emit };
}

export class Compiler {
  readonly converter: Converter;
  private builder: Builder | undefined;

  constructor(private readonly folder: string) {
    linkTypes(folder);
    this.converter = createConverterWith({
      createWatchProgram: (host: Host) => this.watch(host),
      transpileModule: (code: string) => ({
        outputText: toAsyncCommonJs(code, join(folder, "cell.js")),
      }),
    });
  }

  /** `declarations` are those of the earlier cells, and `cursor` counts in `source`. */
  check(declarations: string, source: string, cursor: number): CheckedCell {
    const word = this.converter.inspect(declarations, source, cursor);
    const program = this.builder?.getProgram();
    const file = program?.getSourceFile(join(this.folder, CELL_FILE));
    if (!program || !file) throw new Error("The compiler has lost the cell.");
    // tslab puts a line of its own before the cell.
    const position = cursor + file.text.length - source.length;
    return { checker: program.getTypeChecker(), file, position, word };
  }

  private watch(host: Host): object {
    Object.assign(host.options, {
      allowImportingTsExtensions: true,
      // Node runs a JavaScript file whatever its types, and from any folder.
      checkJs: false,
      rootDir: undefined,
      disableTopLevelAwait: false,
    });
    resolveImportsIn(host, join(this.folder, DECLARATIONS_FILE));
    const { afterProgramCreate } = host;
    host.afterProgramCreate = (builder) => {
      this.builder = builder;
      afterProgramCreate?.(emittingOnlyCell(builder));
    };
    return ts.createWatchProgram(host);
  }
}
