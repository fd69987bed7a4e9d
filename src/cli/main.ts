import { InputError, quote } from "../base/errors.js";
import { onProgress } from "../base/progress.js";
import { suggestNearest } from "../base/suggest.js";
import { Arguments } from "./arguments.js";
import type { CommandTable, Options, Output } from "./command.js";
import { terminalProgress } from "./terminal-progress.js";
import { aligned, printable } from "./text.js";
import { packageVersion } from "./version.js";

const COMMON_OPTIONS: Options = {
  json: { help: "print one JSON object, at full precision" },
  help: { help: "show this help" },
};

const SHARD_OPTIONS: Options = {
  shard: { value: "I/N", help: 'simulate share I of N, counted from 1, for "qnr merge"' },
  out: { value: "FILE", help: "where to write the shard (default: standard output)" },
};

function overview(commands: CommandTable): string {
  const list = aligned(
    Object.entries(commands).map(([name, { summary }]) => [`  ${name}`, summary]),
  );
  return (
    `Usage: qnr COMMAND [NETWORK] [options] [--json]\n\n${list}\n\n` +
    "NETWORK is a file, or chain:M, bridge, delft-groningen, grid:RxC or complete:N.\n" +
    'Numbers may be written 0.5, 1e-9 or 1/105. "qnr COMMAND --help" lists the options.'
  );
}

function commandHelp(heading: string, options: Options): string {
  const lines = Object.entries(options).map(([name, { value, help }]) => [
    `  --${name} ${value ?? ""}`,
    help,
  ]);
  return `${heading}\n\n${aligned(lines)}`;
}

function toJson(value: object): string {
  return JSON.stringify(value, (key, item: unknown) => {
    if (typeof item !== "number" || Number.isFinite(item)) return item;
    if (Number.isNaN(item)) throw new Error(`The field ${quote(key)} is NaN.`);
    return String(item);
  });
}

async function respond(
  commands: CommandTable,
  words: readonly string[],
): Promise<Omit<Output, "json">> {
  const [name, ...rest] = words;
  if (name === "--version") return { text: await packageVersion() };
  if (name === undefined || ["help", "--help", "-h"].includes(name)) {
    return rest.length > 0 ? respond(commands, [rest[0], "--help"]) : { text: overview(commands) };
  }
  if (!Object.hasOwn(commands, name)) {
    throw new InputError(
      `There is no command ${quote(name)}.${suggestNearest(name, Object.keys(commands))}`,
    );
  }
  const { command } = await commands[name].load();
  const options = {
    ...command.options,
    ...(command.shardable && SHARD_OPTIONS),
    ...COMMON_OPTIONS,
  };
  const usage = `Usage: qnr ${name} ${command.usage}`;
  if (rest.includes("--help") || rest.includes("-h")) {
    return { text: commandHelp(`${usage}\n\n${commands[name].summary}`, options) };
  }
  const args = new Arguments(rest, options);
  if (args.positionals.length > command.positionals) {
    throw new InputError(
      `The argument ${quote(args.positionals[command.positionals])} is one too many. ${usage}`,
    );
  }
  let output: Output | undefined;
  try {
    output = await (command.shardable && (args.has("shard") || args.has("out"))
      ? (await import("./simulation/shards.js")).runShard(name, command.shardable, args)
      : command.run(args, commands));
    const { method, simulation } = output.json as { method?: unknown; simulation?: unknown };
    const isExact = method === "exact" && simulation === undefined;
    if (isExact) args.warnings.push(...args.unused(["workers"], "the result is exact"));
  } finally {
    for (const warning of new Set([...args.warnings, ...(output?.warnings ?? [])])) {
      console.error(`qnr: warning: ${printable(warning)}`);
    }
  }
  return { ...output, text: args.has("json") ? toJson(output.json) : printable(output.text) };
}

/** Runs one command line, and returns the exit code: 2 for bad input, 1 for a defect. */
export async function main(commands: CommandTable, words: readonly string[]): Promise<number> {
  onProgress(terminalProgress());
  try {
    const { text, exitCode = 0 } = await respond(commands, words);
    console.log(text);
    return exitCode;
  } catch (error) {
    if (!(error instanceof InputError)) {
      console.error("qnr: this is a defect in qnr, not in your input.\n", error);
      return 1;
    }
    console.error(`qnr: ${printable(error.message)}`);
    return 2;
  }
}
