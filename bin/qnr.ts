#!/usr/bin/env node
import type { CommandTable } from "../src/cli/command.js";
import { main } from "../src/cli/main.js";

const COMMANDS: CommandTable = {
  reliability: {
    summary: "The chance that the terminals are connected",
    load: () => import("../src/cli/commands/reliability/command.js"),
  },
  pairs: {
    summary: "The reliability or availability from one site to all others, or of all pairs",
    load: () => import("../src/cli/commands/pairs/command.js"),
  },
  formula: {
    summary: "That chance as a polynomial",
    load: () => import("../src/cli/commands/formula.js"),
  },
  aging: {
    summary: "Survival, failure rate and mean time to failure",
    load: () => import("../src/cli/commands/aging/command.js"),
  },
  fit: {
    summary: "A lifetime law from a log of failures, and its band on a network's survival",
    load: () => import("../src/cli/commands/fit/command.js"),
  },
  repair: {
    summary: "Availability, outages and correlations under repair",
    load: () => import("../src/cli/commands/repair/command.js"),
  },
  availability: {
    summary: "Downtime, outages and service levels from MTBF and MTTR",
    load: () => import("../src/cli/commands/availability/command.js"),
  },
  keyrate: {
    summary: "Secret-key rate and the best cut-off",
    load: () => import("../src/cli/commands/keyrate/command.js"),
  },
  protocol: {
    summary: "The best repeater protocol, and its mean rate as parts fail",
    load: () => import("../src/cli/commands/protocol/command.js"),
  },
  trusted: {
    summary: "Key rate through trusted relays, and the chance of meeting a demand",
    load: () => import("../src/cli/commands/trusted.js"),
  },
  purify: {
    summary: "Downtime of a purified link and the best number of rounds",
    load: () => import("../src/cli/commands/purify/command.js"),
  },
  circuit: {
    summary: "Simulate, cost and export the quantum algorithm",
    load: () => import("../src/cli/commands/circuit.js"),
  },
  design: {
    summary: "The cheapest redundancy for a target, or the best within a budget",
    load: () => import("../src/cli/commands/design.js"),
  },
  devices: {
    summary: "Few perfect devices or many cheap ones, at given prices",
    load: () => import("../src/cli/commands/devices.js"),
  },
  info: {
    summary: "What was read from a network file",
    load: () => import("../src/cli/commands/info.js"),
  },
  convert: {
    summary: "Write a network in another format",
    load: () => import("../src/cli/commands/convert.js"),
  },
  merge: {
    summary: "Combine the shards of a simulation",
    load: () => import("../src/cli/commands/merge.js"),
  },
  run: {
    summary: "Execute notebooks without Python, and write a page of them",
    load: () => import("../kernel-setup/commands/run.js"),
  },
  lab: {
    summary: "Open a folder in JupyterLab, with Node alone",
    load: () => import("../kernel-setup/commands/lab.js"),
  },
  init: {
    summary: "Copy the notebooks and examples into a folder",
    load: () => import("../kernel-setup/commands/init.js"),
  },
  kernel: {
    summary: "Install or uninstall the Jupyter kernel",
    load: () => import("../kernel-setup/commands/kernel.js"),
  },
};

process.exitCode = await main(COMMANDS, process.argv.slice(2));
