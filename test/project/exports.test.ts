// Released names keep working, so this list only grows.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, it } from "vitest";
import * as library from "../../src/index.js";

const names = (text) => text.trim().split(/\s+/).sort();

const VALUES = names(`
  BestProtocol Protocol ProtocolRate bestCutoffs bestProtocol distill elementaryLink protocolRate swap
  MeanProtocolRate meanProtocolRate
  Aging AmplitudeEstimate BbpsswTable BlockDiagram Chart CircuitResources CircuitRun
  ConnectionBlock ConnectionCases CostCurve DerivationStep DeviceComparison Formula Importance
  Indicator InputError KeyRate LifetimeLaw LifetimeSimulation LimitError LinkRounds MinimalCuts
  Network NetworkRounds PatternIndicator PurificationSimulation PurifiedLink PurifiedNetwork
  QuantumCircuit RedundancyPlan Reliability ReliabilityCircuit ReliabilityCircuitRun
  ReliabilityPolynomial Repair RepairMeasures RepairSimulation RepairTimeline Route SurvivalSignature SweepTable
  Table aging agingChart bbpssw bestLinkRounds bestNetworkRounds block blockDiagram bridge bridgeOf
  chain chartOf circuitChart compareDevices complete connectionCases costCurve delftGroningen
  edgeLength exponential formatNumber formula gompertzMakeham grid heatMap importance importanceMap
  indicator integers kOutOfN keyRate keyRateAsync lifetimeLaw linspace logspace minimalCuts
  networkMap onProgress overlay panels parallel parseNetwork patternIndicator planRedundancy plot
  plotFormula polynomial purificationFormulas purificationSchematic purifiedLink purifiedNetwork
  readNetwork reliability reliabilityCircuit repair repairFormulas save series show
  summarizeNetwork survivalSignature sweep weibull writeNetwork
  Availability DowntimeSimulation availability
  Pairs pairs pairsHeatMap pairsMap
  ChainFormulas HazardFormula chainFormulas findRoot maximize
  FailureLog FittedLaw SurvivalBand fitLaw parseFailureLog readFailureLog survivalBand
  TrustedRelays trustedRelays
`);

const TYPES = names(`
  PairAvailability PairReliability PairsHeatMapOptions PairsOptions
  BestCutoffsOptions BestProtocolOptions DistillOptions ElementaryLinkOptions ProtocolOptions
  ProtocolRateOptions ProtocolWaitingOptions SubtreeOptions SwapOptions
  MeanProtocolRateOptions ProtocolConfiguration ProtocolInUse
  Duration NetworkRisk RiskMembers
  AgingChartOptions AgingCurveOptions AgingOptions AgingParts AxisOptions BbpsswOptions BestCutoff
  BlockInput BlockOptions Cell Chance ChanceInput ChanceOptions ChartSpec CircuitChartOptions
  CircuitCost CircuitStage ConnectionCase CostCurveOptions CutoffKnowledge DeviceComparisonOptions
  DeviceOffer DevicePurchase EdgeConnections EdgeInput EndToEndFidelity Estimate FigureOptions
  FileAttribute FileReading FormulaInput FormulaPlotOptions GateCounts HeatMapOptions
  ImportanceMapOptions ImportanceMeasure ImportanceMeasures IndicatorOptions InitialState
  KeyRateAsyncOptions KeyRateConfiguration KeyRateOptions KeyRatePoint LawCurve LawParameter
  LengthUnit LifetimeLawInput LifetimePoint LifetimeSimulationOptions LifetimeTarget LinkParameters
  LinkRates LinkRoundsOptions LinkStates MapOptions MathjsNode MinimalCut MinimalCutOptions
  NerdamerExport NerdamerExpression NetworkColumns NetworkEdge NetworkFileOptions NetworkFormat
  NetworkInput NetworkLinkOptions NetworkNode NetworkRoundsOptions NetworkSummary NodeInput
  OverlayOptions PanelOptions ParseNetworkOptions Part PartAttributes PartHistory PartImportance
  PartLookOptions PartType PartValues PatternIndicatorOptions PerPart PlanningOptions PlotMark
  PlotOptions PlotRule PlotSeries PlotStyle PolynomialOptions Position PreviousState ProgressListener
  PurificationFormulas PurificationSimulationOptions PurificationThreshold PurifiedLinkOptions
  PurifiedNetworkOptions PurifiedPair QuantumGate QubitRegister ReadNetworkOptions
  RedundancyChoices RedundancyOptions ReliabilityCircuitOptions ReliabilityOptions RepairFormulas
  RepairMeasure RepairOptions RepairParameters RepairQuestions RepairSimulationOptions RepairTimelineOptions RepairValues
  RoundLimits Row ScaleType SecretKeyRate ShowOptions SignatureEntry SliderStart
  SurvivalSignatureOptions SweepParameters SweepPoint System TransientEstimate TransientOptions
  WaitingTimeOptions WriteNetworkOptions
  AvailabilityFigure AvailabilityOptions AvailabilityParameters AvailabilityValues DowntimeOptions
  RepairLaw ServiceLevel ServiceLevelBreach
  ChainFormulasOptions Maximum SearchRange
  BandPoint FailureLogOptions FitOptions LawFamily Lifetime SurvivalBandOptions TimeUnit
  TrustedLink TrustedRelayOptions
`);

it("exports exactly the listed values", () => {
  expect(Object.keys(library).sort()).toEqual(VALUES);
});

it("exports exactly the listed types beside them", () => {
  const index = fileURLToPath(new URL("../../src/index.ts", import.meta.url));
  const program = ts.createProgram([index], { noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(index)),
  );
  expect(exported.map(({ name }) => name).sort()).toEqual([...VALUES, ...TYPES].sort());
});
