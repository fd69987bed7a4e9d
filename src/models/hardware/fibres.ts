// What follows from the fibres' lengths: the chance that a photon arrives, and the length of a step.
import { InputError } from "../../base/errors.js";
import { withColumns } from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { edgeLength } from "../../network/lengths.js";
import type { Route } from "../../network/network.js";
import { describePart, type Part } from "../../network/part.js";
import type { FibreOptions } from "./options.js";
import { spansOf, type Span } from "./stations.js";
import type { Survey } from "./survey.js";

/** The speed is in km/s. The paper's step of 2/3 ms for 100 km takes the speed in vacuum. */
const SPEED_OF_LIGHT = 299_792.458;
const ATTENUATION_LENGTH = 22;

/** What a model takes from a length, for its messages. */
export interface Derived {
  /** As in "generation probability". */
  readonly name: string;
  /** The option that gives it directly, with its flag. */
  readonly option: string;
}

/** A route's fibres. It remembers what was asked, to warn of the options that nothing needed. */
export class Fibres {
  private readonly own: readonly (number | undefined)[];
  private readonly lengths: readonly (number | undefined)[];
  private readonly measured: Part[] = [];
  private isStepFromLength = false;

  constructor(
    private readonly route: Route,
    private readonly survey: Pick<Survey, "usesLength">,
    private readonly options: FibreOptions,
    private readonly derived: Derived,
  ) {
    const { network } = route;
    this.own = network.edges.map((edge) => edgeLength(network, edge));
    this.lengths = this.own.map((length) => length ?? options.length);
  }

  /** The chance that a photon passes an edge's fibre. */
  transmission(edge: number): number {
    const part = this.route.parts[edge];
    const length = this.lengths[edge];
    if (length === undefined) {
      throw new InputError(
        `The ${describePart(part)} has no length, and its ends have no coordinates. Give ` +
          `the option ${this.derived.option} or a default "length" (--length).`,
      );
    }
    this.measured.push(part);
    if (part.attenuation !== undefined) return 10 ** ((-part.attenuation * length) / 10);
    return Math.exp(-length / (this.options.attenuationLength ?? ATTENUATION_LENGTH));
  }

  /** One step in seconds. The `chosen` spans are those that must have a length for its default. */
  step(chosen: readonly Span[]): number {
    const { route, lengths, options } = this;
    if (options.step !== undefined) return options.step;
    this.isStepFromLength = true;
    const lengthOf = ({ edges }: Span): number =>
      edges.reduce((sum, edge) => sum + (lengths[edge] ?? 0), 0);
    const spans = [...spansOf(route, [...lengths.keys()]), ...chosen];
    const longest = spans.reduce((most, span) => Math.max(most, lengthOf(span)), 0);
    const known = chosen.every(({ edges }) => edges.every((edge) => lengths[edge] !== undefined));
    if (longest > 1e-20 && known) return (2 * Math.min(longest, 1e30)) / SPEED_OF_LIGHT;
    const cause = lengths.includes(undefined)
      ? "not every edge has a length"
      : "no edge is longer than 0";
    throw new InputError(
      `The step is missing, and it cannot be 2L/c for the longest edge, since ${cause}. Give the ` +
        'option "step" in seconds (--step on the command line).',
    );
  }

  /** Call it last: it warns of the options that no question so far has needed. */
  warnings(): string[] {
    const { route, options, measured } = this;
    const warnings: string[] = [];
    if (options.attenuationLength !== undefined && measured.length === 0) {
      warnings.push(
        `The attenuation length has no effect: no ${this.derived.name} comes from a length.`,
      );
    } else if (
      options.attenuationLength !== undefined &&
      measured.every((part) => part.attenuation !== undefined)
    ) {
      const idle = "The attenuation length has no effect: every edge has its own attenuation";
      warnings.push(withColumns(idle, route, ATTRIBUTES.attenuation));
    }
    const lengthsUsed = measured.length > 0 || this.isStepFromLength;
    const isNeeded = this.survey.usesLength || (lengthsUsed && this.own.includes(undefined));
    if (options.length !== undefined && !isNeeded) {
      const idle = "The default length has no effect: no edge needs it";
      warnings.push(lengthsUsed ? withColumns(idle, route, ATTRIBUTES.length) : `${idle}.`);
    }
    return warnings;
  }
}
