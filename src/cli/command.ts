import type { NotedPlan } from "../numeric/simulation/plan.js";
import type { Arguments } from "./arguments.js";

/** A command's flags, by name without dashes. `value` is the placeholder in the help; a flag has none. */
export type Options = Readonly<Record<string, { readonly value?: string; readonly help: string }>>;

export interface Output {
  /** Printed with --json. Infinities become the strings "Infinity" and "-Infinity". */
  readonly json: object;
  /** Printed otherwise, for people. */
  readonly text: string;
  readonly warnings?: readonly string[];
  readonly exitCode?: number;
}

/** Gives a command the options --shard and --workers. `report` must give exactly the output of a single run. */
export interface Shardable<Settings = unknown> {
  plan(args: Arguments): Promise<NotedPlan<Settings>>;
  report(settings: Settings, totals: readonly number[]): Output | Promise<Output>;
}

/** What a file in commands/ exports as `command`. */
export interface Command {
  /** What follows the command's name, as in "NETWORK [options]". */
  readonly usage: string;
  /** The most arguments that it takes beside options. */
  readonly positionals: number;
  readonly options: Options;
  readonly shardable?: Shardable;
  run(args: Arguments, commands: CommandTable): Promise<Output>;
}

/** Commands by name. Each loads on demand, so that none pays for another's libraries. */
export type CommandTable = Readonly<
  Record<string, { readonly summary: string; load(): Promise<{ readonly command: Command }> }>
>;

/** A field of a later output replaces that of an earlier one. */
export function joinOutputs(outputs: readonly Output[]): Output {
  return {
    json: Object.assign({}, ...outputs.map(({ json }) => json)),
    text: outputs.map(({ text }) => text).join("\n\n"),
    warnings: outputs.flatMap(({ warnings = [] }) => warnings),
  };
}
