import type { Converter, ConvertResult } from "tslab/dist/converter.js";
import type { Executor } from "tslab/dist/executor.js";
import { PACKAGE_NAME } from "../paths.js";
import { CompileError } from "./errors.js";
import type { Interrupts } from "./interrupts.js";
import { linkLibrary, linkTypes } from "./resolution.js";
import { blankExports, guardAwaits, RUNTIME, spellOutProperties } from "./rewrite.js";
import { createConverter, createExecutor, keepVariablesIn } from "./tslab.js";
import { reachedPart, shareVariables, sharingRuntime } from "./variables.js";

/** The cells' shared variables and their types, on tslab's converter and executor. */
export class Session {
  readonly executor: Executor;
  private readonly converter: Converter;
  private readonly variables: Record<string, unknown>;
  /** The types of the variables, as a declaration file. */
  private declarations: string;
  private converted: ConvertResult | undefined;
  private thrown: unknown;

  constructor(
    library: object,
    private readonly interrupts: Interrupts,
  ) {
    linkTypes(process.cwd());
    linkLibrary(library);
    const converter = createConverter();
    this.converter = converter;
    const node: Converter = {
      ...converter,
      convert: (_, source) => this.convert(source),
      complete: (_, source, at) => converter.complete(this.declarations, source, at),
      inspect: (_, source, at) => converter.inspect(this.declarations, source, at),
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
    keepVariablesIn(this.variables);
    Reflect.set(globalThis, RUNTIME, {
      start: () => {
        interrupts.check();
        return interrupts.resume(undefined);
      },
      resume: interrupts.resume.bind(interrupts),
      resumeEach: interrupts.resumeEach.bind(interrupts),
      ...sharingRuntime(this.variables),
    });
  }

  /** Runs a cell and then `present` on its last value, both open to an interrupt. */
  async run(source: string, present: (value: unknown) => Promise<void>): Promise<void> {
    const before = Object.getOwnPropertyDescriptors(this.variables);
    this.converted = undefined;
    try {
      await this.interrupts.run(async () => {
        if (!(await this.executor.execute(source))) throw this.thrown;
        await present(await this.interrupts.resume(this.finish()));
      });
    } catch (error) {
      if (this.converted) this.salvage(source, before);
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
    return this.converter.convert(this.declarations, blankExports(source));
  }

  private convert(source: string): ConvertResult {
    const result = this.compile(spellOutProperties(source));
    if (result.diagnostics.length > 0) {
      // Positions must count in the text that the user wrote.
      const { diagnostics } = this.compile(source);
      throw new CompileError(source, diagnostics.length > 0 ? diagnostics : result.diagnostics);
    }
    this.converted = result;
    return {
      diagnostics: [],
      hasToplevelAwait: true,
      output: `await ${RUNTIME}.start(); ${guardAwaits(shareVariables(result.output ?? ""))}`,
      sideOutputs: result.sideOutputs?.map(({ path, data }) => ({
        path,
        data: guardAwaits(data),
      })),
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
  }
}
