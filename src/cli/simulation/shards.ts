// Runs one share of a simulation's lanes, and puts the shares back together.
import { checkInteger, refusal } from "../../base/checks.js";
import { InputError, LimitError } from "../../base/errors.js";
import { checkWritable, writeAtomically } from "../../formats/atomic-write.js";
import { addTallies } from "../../numeric/simulation/lanes.js";
import { allLanes } from "../../numeric/simulation/plan.js";
import type { Arguments } from "../arguments.js";
import type { Output, Shardable } from "../command.js";
import { packageVersion } from "../version.js";
import { runOnWorkers } from "./run.js";
import { digest, toShardFile, type Shard } from "./shard-file.js";

function parseShare(text: string): [index: number, count: number] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) {
    throw refusal(text, "--shard", "I/N with I from 1 to N, as in 3/8");
  }
  return [index, checkInteger(count, "The number of shards", 1)];
}

export async function runShard(
  command: string,
  shardable: Shardable,
  args: Arguments,
): Promise<Output> {
  const share = args.text("shard");
  if (share === undefined) {
    throw new InputError("--out names the file of a shard, and needs --shard I/N.");
  }
  const [index, count] = parseShare(share);
  if (args.has("method") && args.text("method") !== "simulate") {
    throw refusal(args.text("method"), "--method", '"simulate" when --shard is given');
  }
  const path = args.text("out");
  if (path !== undefined) await checkWritable(path);
  const plan = await shardable.plan(args);
  const { simulation, inputs, settings } = plan;
  const warnings = [...args.warnings, ...plan.warnings];
  if (count > simulation.lanes.length) {
    throw new LimitError(
      `--shard asks for ${count} shards, past this simulation's limit of ${simulation.lanes.length}.`,
    );
  }
  const lanes = allLanes(plan).filter((lane) => lane % count === index - 1);
  const fingerprint = digest([await packageVersion(), command, inputs, settings, simulation.lanes]);
  const tallies = await runOnWorkers({ ...plan, task: `Shard ${share}` }, lanes, args, 1);
  const file = toShardFile({ command, fingerprint, index, count, settings, warnings, tallies });
  // Escaped, so that no character of a label is changed on its way through a terminal or a pipe.
  const text = JSON.stringify(file).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  if (path === undefined) return { json: file, text, warnings };
  await writeAtomically(path, `${text}\n`);
  return {
    json: { shard: index, shards: count, file: path },
    text: `Wrote shard ${share} to ${path}`,
    warnings,
  };
}

/** The totals of a single run, from every one of its shards exactly once. */
export function mergeShards(shards: readonly Shard[], paths: readonly string[]): number[] {
  const [{ fingerprint, count }] = shards;
  const names = paths.map((path) => JSON.stringify(path));
  const positions = new Map<number, number>();
  shards.forEach((shard, at) => {
    if (shard.fingerprint !== fingerprint) {
      throw new InputError(
        `${names[at]} is from other inputs than ${names[0]}: the command, network, options, ` +
          "samples, seed or release differ.",
      );
    }
    if (shard.count !== count) {
      throw new InputError(
        `${names[at]} is one of ${shard.count} shards, but ${names[0]} is one of ${count}.`,
      );
    }
    const twin = positions.get(shard.index);
    if (twin !== undefined) {
      throw new InputError(
        `Shard ${shard.index}/${count} is repeated: in ${names[twin]} and in ${names[at]}.`,
      );
    }
    positions.set(shard.index, at);
  });
  const missing = Array.from({ length: count }, (_, at) => at + 1).filter(
    (index) => !positions.has(index),
  );
  if (missing.length > 0) {
    throw new InputError(`Of the ${count} shards, these are missing: ${missing.join(", ")}.`);
  }

  const ordered = shards.toSorted((a, b) => a.index - b.index);
  const lanes = shards.reduce((sum, shard) => sum + shard.tallies.length, 0);
  return addTallies(
    Array.from(
      { length: lanes },
      (_, lane) => ordered[lane % count].tallies[Math.floor(lane / count)],
    ),
  );
}
