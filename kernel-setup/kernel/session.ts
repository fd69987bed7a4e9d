import { join } from "node:path";
import type { Converter, ConvertResult } from "tslab/dist/converter.js";
import type { Executor } from "tslab/dist/executor.js";
import { PACKAGE_NAME } from "../paths.js";
import { Compiler, type CheckedCell } from "./compiler.js";
import { CompileError } from "./errors.js";
import { Loader } from "./imports/loader.js";
import { linkLibrary } from "./imports/packages.js";
import type { Interrupts } from "./interrupts.js";
import {
  blankExports,
  blankImportAttributes,
  guardAwaits,
  RUNTIME,
  spellOutProperties,
} from "./rewrite.js";
import { caretWarnings } from "./traps/caret.js";
import { Captures } from "./traps/captures.js";
import { createExecutor, runCellsWith } from "./tslab.js";
import { reachedPart, shareVariables, sharingRuntime } from "./variables.js";

function warn(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${warning}\n`);
}

/** The cells' shared variables and their types, on tslab's converter and executor. */
export class Session {
  readonly executor: Executor;
  readonly variables: Record<string, unknown>;
  private readonly compiler = new Compiler(process.cwd());
  private readonly converter = this.compiler.converter;
  private readonly loader = new Loader();
  private readonly captures: Captures;
  /** The types of the variables, as a declaration file. */
  private declarations: string;
  private converted: ConvertResult | undefined;
  private thrown: unknown;

  constructor(
    readonly library: object,
    private readonly interrupts: Interrupts,
  ) {
    linkLibrary(library);
    const { converter, loader } = this;
    const node: Converter = {
      ...converter,
      convert: (_, source) => this.convert(source),
      complete: (_, source, at) => converter.complete(this.declarations, source, at),
      addModule: (name, source, meta) => {
        loader.addCellFile(join(process.cwd(), `${name}.${meta?.jsx ? "tsx" : "ts"}`), source);
        return converter.addModule(name, source, meta);
      },
    };
    this.executor = createExecutor(
      process.cwd(),
      { node, browser: node, close: converter.close },
      {
        log: console.log,
        // One argument is what a cell threw; more are the format of a @module cell's diagnostic.
        error: (...parts) => {
          if (parts.length > 1) console.error(...parts);
          else this.thrown = parts[0];
        },
      },
    );
    this.variables = { ...library };
    this.declarations = this.importOfEverything();
    this.captures = new Captures(this.variables);
    runCellsWith(this.variables, loader.requireFor(join(process.cwd(), "cell.js")));
    Reflect.set(globalThis, RUNTIME, {
      start: () => {
        interrupts.check();
        return interrupts.resume(undefined);
      },
      resume: interrupts.resume.bind(interrupts),
      resumeEach: interrupts.resumeEach.bind(interrupts),
      load: loader.load.bind(loader),
      import: loader.import.bind(loader),
      ...sharingRuntime(this.variables),
    });
  }

  /** Gives cells a name that the library does not export. */
  preload(name: string, value: unknown, declaration: string): void {
    this.variables[name] = value;
    this.declarations += `${declaration}\n`;
  }

  /** The types in some code that is not run. It sees what the running cell declares too. */
  check(source: string, cursor: number): CheckedCell {
    return this.compiler.check(this.converted?.declOutput ?? this.declarations, source, cursor);
  }

  /** Runs a cell and then `present` on its last value, both open to an interrupt. */
  async run(source: string, present: (value: unknown) => Promise<void>): Promise<void> {
    const before = Object.getOwnPropertyDescriptors(this.variables);
    this.converted = undefined;
    try {
      await this.interrupts.run(async () => {
        if (!(await this.executor.execute(source))) throw this.thrown;
        if (this.converted) warn(this.captures.afterCell(source));
        await present(await this.interrupts.resume(this.finish()));
      });
    } catch (error) {
      this.loader.forgetUnfinished();
      if (this.converted) this.salvage(source, before);
      this.converted = undefined;
      throw error;
    }
  }

  /** Types have no value to enumerate, so the names come from the compiler's completions. */
  private importOfEverything(): string {
    const statement = (names: string): string => `import { ${names} } from "${PACKAGE_NAME}";\n`;
    const { candidates } = this.converter.complete("", statement(""), "import { ".length);
    return statement(candidates.filter((name) => name !== "type").join(", "));
  }

  private compile(source: string): ConvertResult {
    return this.converter.convert(this.declarations, blankExports(blankImportAttributes(source)));
  }

  private convert(source: string): ConvertResult {
    const result = this.compile(spellOutProperties(source));
    if (result.diagnostics.length > 0) {
      // Positions must count in the text that the user wrote.
      const { diagnostics } = this.compile(source);
      throw new CompileError(source, diagnostics.length > 0 ? diagnostics : result.diagnostics);
    }
    this.converted = result;
    warn(caretWarnings(source));
    return {
      diagnostics: [],
      hasToplevelAwait: true,
      output: `await ${RUNTIME}.start(); ${guardAwaits(shareVariables(result.output ?? ""))}`,
    };
  }

  /** Accepts the declarations of a cell that ran to its end, and takes its last value. */
  private finish(): unknown {
    const { declOutput = this.declarations, lastExpressionVar = "" } = this.converted ?? {};
    this.declarations = declOutput;
    this.converted = undefined;
    const value = this.variables[lastExpressionVar];
    Reflect.deleteProperty(this.variables, lastExpressionVar);
    return value;
  }

  /** Keeps what a failed cell had declared, and the old values of what it had yet to declare. */
  private salvage(source: string, before: PropertyDescriptorMap): void {
    const reached = reachedPart(source, (name) => this.variables[name] !== undefined);
    const { declOutput } = this.compile(spellOutProperties(reached));
    this.declarations = declOutput ?? this.converted?.declOutput ?? this.declarations;
    for (const [name, old] of Object.entries(before)) {
      if (this.variables[name] === undefined) Object.defineProperty(this.variables, name, old);
    }
    warn(this.captures.afterCell(reached));
  }
}
