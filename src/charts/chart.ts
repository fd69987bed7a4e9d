/** A Vega-Lite specification with its data inline, valid in versions 5 and 6. */
export type ChartSpec = Readonly<Record<string, unknown>>;

/** A figure. It displays in a notebook, and saves as SVG, PDF, PNG, HTML or Vega-Lite JSON. */
export class Chart {
  readonly spec: ChartSpec;
  /** What it shows, for readers who cannot see it. */
  readonly description: string;
  /** What could not be drawn. */
  readonly warnings: readonly string[];

  constructor(spec: ChartSpec, description: string, warnings: readonly string[] = []) {
    this.spec = spec;
    this.description = description;
    this.warnings = Object.freeze([...warnings]);
  }
}
