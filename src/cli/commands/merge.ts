import { InputError, quote } from "../../base/errors.js";
import type { Command } from "../command.js";
import { readShard, type Shard } from "../simulation/shard-file.js";
import { mergeShards } from "../simulation/shards.js";

export const command: Command = {
  usage: "SHARD...",
  positionals: Infinity,
  options: {},
  async run({ positionals: paths }, commands) {
    if (paths.length === 0) {
      throw new InputError("Name the files that --shard wrote: qnr merge SHARD...");
    }
    const shards: Shard[] = [];
    for (const path of paths) shards.push(await readShard(path));
    const totals = mergeShards(shards, paths);
    const [{ command: name, settings, warnings }] = shards;
    const shardable =
      Object.hasOwn(commands, name) && (await commands[name].load()).command.shardable;
    if (!shardable) {
      throw new InputError(`The shards are from ${quote(name)}, which this release cannot merge.`);
    }
    const output = await shardable.report(settings, totals);
    return { ...output, warnings: [...warnings, ...(output.warnings ?? [])] };
  },
};
