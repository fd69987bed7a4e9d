import { LimitError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import { circuitChart } from "../../charts/models/circuit.js";
import { QuantumCircuit } from "../../models/circuit/quantum-circuit.js";
import { CircuitResources } from "../../models/circuit/resources.js";
import { AmplitudeEstimate } from "../../models/circuit/simulate/amplitude-estimation.js";
import { CircuitRun, ReliabilityCircuitRun } from "../../models/circuit/simulate/run.js";
import { formatChance, formatCount, formatNumber } from "../../numeric/format.js";
import { viewOfClass, type Section, type View } from "../view.js";

const SHOWN_AMPLITUDES = 6;

function circuitSections(circuit: QuantumCircuit): Section[] {
  const { gates, cnot, t, multiControlled, measurements } = circuit.counts;
  const counts = new Table([
    {
      qubits: circuit.qubits,
      gates,
      CNOT: cnot,
      T: t,
      "multi-controlled": multiControlled,
      measurements,
    },
  ]);
  try {
    return [circuitChart(circuit), counts];
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return [error.message, counts];
  }
}

function runSections(run: CircuitRun): Section[] {
  const state =
    `The state has ${formatCount(run.amplitudeCount, "amplitude")}, after ` +
    `${formatCount(run.outcomes.length, "measurement")} with seed ${run.seed}. The largest:`;
  const amplitudes = run.amplitudes(SHOWN_AMPLITUDES);
  // The history is a bit for every qc-OR, far too wide for a table.
  const columns = amplitudes.columns.filter((name) => name !== "history" && name !== "work");
  const sections = [state, new Table(amplitudes.rows, columns)];
  if (!(run instanceof ReliabilityCircuitRun)) return [`A run of ${run.circuit}.`, ...sections];
  const works = formatChance({ works: run.reliability, fails: run.unreliability });
  const fails = formatNumber(run.unreliability);
  return [
    `${run.circuit}: the label gives reliability ${works}, unreliability ${fails}.`,
    ...sections,
  ];
}

function estimateSections(estimate: AmplitudeEstimate): Section[] {
  const [value, low, high] = [estimate.value, ...estimate.interval].map((x) => formatNumber(x));
  const summary =
    `${estimate.circuit}: reliability ${value}, 95 % interval ${low} to ${high}, from ` +
    `${formatCount(estimate.samples, "shot")} and ` +
    `${formatCount(estimate.oracleCalls, "oracle call")} with seed ${estimate.seed}.`;
  return [summary, estimate.stages];
}

export const views: readonly View[] = [
  viewOfClass(QuantumCircuit, circuitSections),
  viewOfClass(CircuitRun, runSections),
  viewOfClass(AmplitudeEstimate, estimateSections),
  viewOfClass(CircuitResources, (resources) => [
    `${resources.circuit}: the cost of an error of ±${formatNumber(resources.epsilon)}.`,
    resources.table(),
  ]),
];
