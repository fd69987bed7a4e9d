// The public face of the library. Every name here is kept in all later releases.

// Systems and their reliability
export { InputError, LimitError } from "./base/errors.js";
export { onProgress, type ProgressListener } from "./base/progress.js";
export { Table, type Cell, type Row } from "./base/table.js";
export type { PartValues, PerPart } from "./network/attributes/assign.js";
export type { PartAttributes, Position } from "./network/attributes/declarations.js";
export {
  BlockDiagram,
  bridgeOf,
  kOutOfN,
  parallel,
  series,
  type BlockInput,
} from "./network/block-diagram.js";
export { bridge, chain, complete, delftGroningen, grid } from "./network/built-ins.js";
export type { ChanceOptions } from "./network/attributes/chances.js";
export { edgeLength } from "./network/lengths.js";
export type { EdgeInput, NetworkInput, NodeInput } from "./network/input.js";
export { Network, Route, type NetworkEdge, type NetworkNode } from "./network/network.js";
export type { Part } from "./network/part.js";
export type { RiskMembers } from "./network/risk-members.js";
export type { NetworkRisk } from "./network/risks.js";
export type { Duration } from "./network/attributes/durations.js";
export type { System } from "./network/system.js";
export type { Chance, ChanceInput } from "./numeric/chance.js";
export type { Estimate } from "./numeric/simulation/estimate.js";
export { formatNumber } from "./numeric/format.js";
export type { ReliabilityOptions } from "./models/reliability/method.js";
export { reliability } from "./models/reliability/reliability.js";
export { Reliability } from "./models/reliability/result.js";

// Files
export type { LengthUnit } from "./network/attributes/quantities.js";
export type { NetworkColumns, NetworkFileOptions, NetworkFormat } from "./formats/options.js";
export { parseNetwork, type ParseNetworkOptions } from "./formats/parse-network.js";
export { readNetwork, type ReadNetworkOptions } from "./formats/read-network.js";
export type { FileAttribute, FileReading } from "./network/reading.js";
export { summarizeNetwork, type NetworkSummary } from "./formats/summary.js";
export { writeNetwork, type WriteNetworkOptions } from "./formats/write-network.js";

// Sweeps, charts and display
export { Chart, type ChartSpec } from "./charts/chart.js";
export { overlay, panels, type OverlayOptions, type PanelOptions } from "./charts/compose.js";
export { heatMap, type HeatMapOptions } from "./charts/heat-map.js";
export type { PlotMark, PlotRule, PlotStyle } from "./charts/plot/model.js";
export { plot, type PlotOptions, type PlotSeries } from "./charts/plot/plot.js";
export type { AxisOptions, ScaleType } from "./charts/scales.js";
export type { FigureOptions } from "./charts/spec.js";
export { chartOf } from "./display/sections.js";
export { save } from "./display/save.js";
export { show, type ShowOptions } from "./display/show.js";
export { findRoot, maximize, type Maximum, type SearchRange } from "./numeric/roots/search.js";
export { integers, linspace, logspace } from "./numeric/ranges.js";
export { sweep, SweepTable, type SweepParameters, type SweepPoint } from "./numeric/sweep.js";
export type { PartLookOptions } from "./charts/map/looks.js";
export { networkMap, type MapOptions } from "./charts/map/network-map.js";
export type { EdgeConnections } from "./charts/map/strands.js";
export { plotFormula, type FormulaPlotOptions } from "./charts/plot/plot-formula.js";
export type { SliderStart } from "./charts/sliders.js";

// Formulas
export type { NerdamerExport } from "./symbolic/libraries/export.js";
export { Formula, formula, type FormulaInput } from "./symbolic/formula.js";
export type { MathjsNode, NerdamerExpression } from "./symbolic/libraries/object-types.js";
export { DerivationStep } from "./symbolic/systems/indicator-steps.js";
export { Indicator, indicator, type IndicatorOptions } from "./symbolic/systems/indicator.js";
export {
  polynomial,
  ReliabilityPolynomial,
  type PolynomialOptions,
} from "./symbolic/systems/polynomial.js";
export { blockDiagram } from "./network/boolean-diagram.js";

// Aging
export { aging, type AgingOptions } from "./models/aging/aging.js";
export type { AgingParts } from "./models/aging/parts.js";
export {
  block,
  ConnectionBlock,
  type BlockOptions,
  type InitialState,
} from "./models/aging/block.js";
export { ChainFormulas, chainFormulas } from "./models/aging/formulas/chain.js";
export type { ChainFormulasOptions } from "./models/aging/formulas/chain-model.js";
export { HazardFormula } from "./models/aging/formulas/failure-rate.js";
export { exponential } from "./models/aging/laws/exponential.js";
export { gompertzMakeham } from "./models/aging/laws/gompertz-makeham.js";
export { LifetimeLaw, type LawParameter } from "./models/aging/laws/law.js";
export { weibull } from "./models/aging/laws/weibull.js";
export type { LifetimeTarget } from "./models/aging/least-multiplicity.js";
export type { AgingCurveOptions } from "./models/aging/curve.js";
export { Aging } from "./models/aging/result.js";
export { lifetimeLaw, type LawCurve, type LifetimeLawInput } from "./models/aging/laws/user-law.js";
export {
  LifetimeSimulation,
  type LifetimeSimulationOptions,
} from "./models/aging/simulate/result.js";
export type { LifetimePoint } from "./models/aging/simulate/estimates.js";
export { agingChart, type AgingChartOptions } from "./charts/models/aging.js";

// Laws from logs
export { FailureLog } from "./formats/log/failure-log.js";
export type { FailureLogOptions } from "./formats/log/options.js";
export { parseFailureLog, readFailureLog } from "./formats/log/read-log.js";
export type { TimeUnit } from "./formats/log/units.js";
export { survivalBand, type SurvivalBandOptions } from "./models/fit/band/band.js";
export { SurvivalBand, type BandPoint } from "./models/fit/band/result.js";
export type { LawFamily } from "./models/fit/candidates.js";
export { fitLaw, type FitOptions } from "./models/fit/fit.js";
export { FittedLaw } from "./models/fit/result.js";
export type { Lifetime } from "./models/fit/sample.js";

// Repair
export {
  connectionCases,
  type ConnectionCase,
  ConnectionCases,
} from "./models/repair/exact/cases.js";
export type { RepairOptions, RepairParameters, RepairValues } from "./models/repair/parts.js";
export type { PreviousState } from "./models/repair/exact/previous-step.js";
export { availability } from "./models/availability/availability.js";
export type { AvailabilityFigure } from "./models/availability/figures.js";
export type { AvailabilityOptions } from "./models/availability/model.js";
export type { AvailabilityParameters, AvailabilityValues } from "./models/availability/parts.js";
export { Availability } from "./models/availability/result.js";
export type { DowntimeOptions, ServiceLevel } from "./models/availability/simulate/options.js";
export type { RepairLaw } from "./models/availability/simulate/repair-laws.js";
export {
  DowntimeSimulation,
  type ServiceLevelBreach,
} from "./models/availability/simulate/result.js";
export { RepairMeasures, type RepairQuestions } from "./models/repair/measures.js";
export type { RepairMeasure } from "./models/repair/quantities.js";
export { repair } from "./models/repair/repair.js";
export { Repair } from "./models/repair/result.js";
export type { RepairSimulationOptions } from "./models/repair/simulate/simulation.js";
export { RepairSimulation } from "./models/repair/simulate/result.js";
export {
  RepairTimeline,
  type PartHistory,
  type RepairTimelineOptions,
} from "./models/repair/simulate/timeline.js";
export { repairFormulas, type RepairFormulas } from "./models/repair/formulas/published.js";
export {
  PatternIndicator,
  patternIndicator,
  type PatternIndicatorOptions,
} from "./models/repair/formulas/pattern-indicator.js";

// Key rates
export { keyRate, keyRateAsync } from "./models/keyrate/key-rate.js";
export type { KeyRateAsyncOptions, KeyRateOptions } from "./models/keyrate/options.js";
export { KeyRate, type KeyRateConfiguration } from "./models/keyrate/result.js";
export type {
  BestCutoff,
  CutoffKnowledge,
  KeyRatePoint,
  SecretKeyRate,
  WaitingTimeOptions,
} from "./models/keyrate/values.js";
export type { TrustedRelayOptions } from "./models/trusted/options.js";
export { TrustedRelays, type TrustedLink } from "./models/trusted/result.js";
export { trustedRelays } from "./models/trusted/trusted-relays.js";

// Repeater protocols
export { bestCutoffs } from "./models/repeater/best-cutoffs.js";
export { bestProtocol } from "./models/repeater/best-protocol.js";
export { BestProtocol } from "./models/repeater/best-result.js";
export type {
  ProtocolConfiguration,
  ProtocolInUse,
} from "./models/repeater/life/configurations.js";
export { meanProtocolRate } from "./models/repeater/life/mean-protocol-rate.js";
export type { MeanProtocolRateOptions } from "./models/repeater/life/options.js";
export { MeanProtocolRate } from "./models/repeater/life/result.js";
export type {
  BestCutoffsOptions,
  BestProtocolOptions,
  ProtocolOptions,
  ProtocolRateOptions,
  ProtocolWaitingOptions,
} from "./models/repeater/options.js";
export { protocolRate } from "./models/repeater/protocol-rate.js";
export {
  distill,
  type DistillOptions,
  elementaryLink,
  type ElementaryLinkOptions,
  Protocol,
  type SubtreeOptions,
  swap,
  type SwapOptions,
} from "./models/repeater/protocol.js";
export { ProtocolRate } from "./models/repeater/result.js";

// Purification
export { purificationSchematic } from "./charts/models/purification-schematic.js";
export { purificationFormulas, type PurificationFormulas } from "./models/purification/formulas.js";
export type { NetworkLinkOptions } from "./models/purification/parts.js";
export {
  bestLinkRounds,
  LinkRounds,
  type LinkRoundsOptions,
} from "./models/purification/rounds/link-rounds.js";
export {
  purifiedLink,
  PurifiedLink,
  type PurifiedLinkOptions,
} from "./models/purification/link.js";
export {
  bestNetworkRounds,
  NetworkRounds,
  type NetworkRoundsOptions,
} from "./models/purification/rounds/network-rounds.js";
export {
  purifiedNetwork,
  type EndToEndFidelity,
  PurifiedNetwork,
  type PurifiedNetworkOptions,
} from "./models/purification/network.js";
export type { LinkParameters } from "./models/purification/parameters.js";
export {
  bbpssw,
  type BbpsswOptions,
  BbpsswTable,
  type PurifiedPair,
} from "./models/purification/recursion.js";
export type { RoundLimits } from "./models/purification/rounds/search.js";
export type { PurificationSimulationOptions } from "./models/purification/simulate/simulation.js";
export {
  PurificationSimulation,
  type TransientEstimate,
} from "./models/purification/simulate/result.js";
export type {
  LinkRates,
  LinkStates,
  PurificationThreshold,
} from "./models/purification/exact/states.js";
export type { TransientOptions } from "./models/purification/exact/transient.js";

// The quantum algorithm
export { circuitChart, type CircuitChartOptions } from "./charts/models/circuit.js";
export { AmplitudeEstimate } from "./models/circuit/simulate/amplitude-estimation.js";
export type { QuantumGate } from "./models/circuit/gates/gates.js";
export type { ReliabilityCircuitOptions } from "./models/circuit/problem.js";
export { QuantumCircuit } from "./models/circuit/quantum-circuit.js";
export { ReliabilityCircuit, reliabilityCircuit } from "./models/circuit/reliability-circuit.js";
export { CircuitResources, type CircuitCost } from "./models/circuit/resources.js";
export { CircuitRun, ReliabilityCircuitRun } from "./models/circuit/simulate/run.js";
export type { CircuitStage } from "./models/circuit/gates/stages.js";
export type { GateCounts, QubitRegister } from "./models/circuit/gates/steps.js";

// Planning
export {
  compareDevices,
  type DeviceComparisonOptions,
  type DeviceOffer,
} from "./planning/compare-devices.js";
export { CostCurve, costCurve, type CostCurveOptions } from "./planning/design/cost-curve.js";
export { planRedundancy, type RedundancyOptions } from "./planning/design/plan-redundancy.js";
export type { RedundancyChoices } from "./planning/design/problem.js";
export { RedundancyPlan } from "./planning/design/result.js";
export { DeviceComparison, type DevicePurchase } from "./planning/device-comparison.js";
export type { ImportanceMeasures } from "./planning/importance-measures.js";
export {
  Importance,
  importance,
  type ImportanceMeasure,
  type PartImportance,
} from "./planning/importance.js";
export {
  MinimalCuts,
  minimalCuts,
  type MinimalCut,
  type MinimalCutOptions,
} from "./planning/minimal-cuts.js";
export type { PlanningOptions } from "./planning/subject.js";
export {
  SurvivalSignature,
  survivalSignature,
  type PartType,
  type SignatureEntry,
  type SurvivalSignatureOptions,
} from "./planning/survival-signature.js";
export { importanceMap, type ImportanceMapOptions } from "./charts/models/planning.js";

// Pairs of sites
export { pairsHeatMap, type PairsHeatMapOptions } from "./charts/models/pairs/heat-map.js";
export { pairsMap } from "./charts/models/pairs/map.js";
export type { PairAvailability, PairReliability } from "./models/pairs/entries.js";
export { pairs } from "./models/pairs/pairs.js";
export type { PairsOptions } from "./models/pairs/question.js";
export { Pairs } from "./models/pairs/result.js";
