// Protocol trees as users build them, after Li, Coopmans and Elkouss.
import { checkOptions, checkProbability, refusal } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { checkCoherenceTime } from "../keyrate/options.js";

/** What every subtree of a protocol takes. */
export interface SubtreeOptions {
  /** The coherence time in seconds of the pair that it delivers. By default that of `protocolRate`. */
  readonly coherenceTime?: number;
  /** Its label in drawings. */
  readonly name?: string;
}

/** The options of `elementaryLink`. */
export interface ElementaryLinkOptions extends SubtreeOptions {
  /** The chance that a link is generated in one step. */
  readonly generationProbability: number;
  /** The Werner parameter of a fresh link. By default 1. */
  readonly visibility?: number;
}

/** The options of `distill`. */
export interface DistillOptions extends SubtreeOptions {
  /** The most steps that one pair waits for the other, from 0 on. By default Infinity, for none. */
  readonly cutoff?: number;
}

/** The options of `swap`. */
export interface SwapOptions extends DistillOptions {
  /** The chance that the swap succeeds. By default 1. */
  readonly success?: number;
  /** The factor by which it multiplies the visibility. By default 1. */
  readonly noise?: number;
}

const MOST_SUBTREES = 100_000;
const MOST_LEVELS = 200;

type Values = Partial<ElementaryLinkOptions & SwapOptions>;

/** A tree of elementary links, swaps and distillations. It draws itself in a notebook. */
export class Protocol {
  readonly kind: "link" | "swap" | "distill";
  /** The two subtrees of a swap or a distillation. A link has none. */
  readonly children: readonly Protocol[];
  /** How many elementary links it starts at once. */
  readonly links: number;
  /** The most swaps and distillations that lie above one link. */
  readonly levels: number;
  /** Of a link. */
  declare readonly generationProbability?: number;
  /** Of a link. */
  declare readonly visibility?: number;
  /** Of a swap or a distillation, in steps. Infinity is none. */
  declare readonly cutoff?: number;
  /** Of a swap. */
  declare readonly success?: number;
  /** Of a swap. */
  declare readonly noise?: number;
  /** In seconds, if the pair that it delivers has a coherence time of its own. */
  declare readonly coherenceTime?: number;
  declare readonly name?: string;
  /** Its subtrees as text lists them, with two copies counted once. */
  readonly #size: number;

  /** @internal The values must have been checked. */
  constructor(kind: Protocol["kind"], children: readonly Protocol[], values: Values) {
    this.kind = kind;
    for (const [key, value] of Object.entries(values)) {
      if (value !== undefined) Object.assign(this, { [key]: value });
    }
    this.children = Object.freeze([...children]);
    this.links = kind === "link" ? 1 : children[0].links + children[1].links;
    this.levels = kind === "link" ? 0 : 1 + Math.max(children[0].levels, children[1].levels);
    this.#size = [...new Set(children)].reduce((sum, child) => sum + child.#size, 1);
    if (this.#size > MOST_SUBTREES || this.levels > MOST_LEVELS) {
      throw new LimitError(
        `The protocol has ${this.#size} subtrees on ${this.levels} levels, past the limit of ` +
          `${MOST_SUBTREES} subtrees or ${MOST_LEVELS} levels.`,
      );
    }
    Object.freeze(this);
  }

  /** The tree on one line, with its cut-offs. "2 × …" stands for two copies of a subtree. */
  toString(): string {
    if (this.kind === "link") return this.name ?? "link";
    const [left, right] = this.children;
    const title = this.name === undefined ? this.kind : `${this.kind} at ${this.name}`;
    const inputs = left === right ? `2 × ${left}` : `${left}, ${right}`;
    return `${title}(${inputs}${this.cutoff === Infinity ? "" : `, cut-off ${this.cutoff}`})`;
  }
}

export function checkProtocol(protocol: unknown, what: string): Protocol {
  if (protocol instanceof Protocol) return protocol;
  throw refusal(protocol, what, "a protocol from elementaryLink, swap or distill");
}

/** A chance of 0 would make the wait endless. */
function checkPossible(chance: unknown, what: string): number {
  if (checkProbability(chance, what) > 0) return chance as number;
  throw refusal(chance, what, "above 0, or no pair is ever delivered");
}

function checkSubtree({ coherenceTime, name }: SubtreeOptions): SubtreeOptions {
  if (coherenceTime !== undefined) checkCoherenceTime(coherenceTime);
  if (name !== undefined && typeof name !== "string") throw refusal(name, "The name", "text");
  return { coherenceTime, name };
}

function join(
  kind: "swap" | "distill",
  inputs: unknown[],
  options: DistillOptions,
  own: Values,
): Protocol {
  const { cutoff = Infinity } = options;
  if (cutoff !== Infinity && !(Number.isSafeInteger(cutoff) && cutoff >= 0)) {
    const rule = "a whole number of steps, 0 or more, or Infinity for none";
    throw refusal(cutoff, `The cut-off of ${kind}`, rule);
  }
  const children = ["first", "second"].map((which, at) =>
    checkProtocol(inputs[at], `The ${which} argument of ${kind}`),
  );
  return new Protocol(kind, children, { cutoff, ...own, ...checkSubtree(options) });
}

/** A link between neighbours, which is tried once in every step until it is there. */
export function elementaryLink(options: ElementaryLinkOptions): Protocol {
  const known = ["generationProbability", "visibility", "coherenceTime", "name"];
  checkOptions(options, "elementaryLink", known);
  const { generationProbability, visibility = 1 } = options;
  return new Protocol("link", [], {
    generationProbability: checkPossible(generationProbability, "The generation probability"),
    visibility: checkProbability(visibility, "The visibility of a link"),
    ...checkSubtree(options),
  });
}

function checkJoinOptions(options: unknown, caller: string, own: readonly string[]): void {
  if (options instanceof Protocol) {
    const rule = `the options, since ${caller} joins two pairs: nest it for more`;
    throw refusal(options, `The third argument of ${caller}`, rule);
  }
  checkOptions(options, caller, [...own, "cutoff", "coherenceTime", "name"]);
}

/**
 * Joins two adjacent pairs into a longer one. If it fails, or a pair waits past the cut-off, both
 * subtrees start again. A subtree that is passed twice stands for two independent copies.
 */
export function swap(left: Protocol, right: Protocol, options: SwapOptions = {}): Protocol {
  checkJoinOptions(options, "swap", ["success", "noise"]);
  const { success = 1, noise = 1 } = options;
  return join("swap", [left, right], options, {
    success: checkPossible(success, "The success of a swap"),
    noise: checkProbability(noise, "The noise factor of a swap"),
  });
}

/** Spends two pairs between the same nodes on one round of BBPSSW. It starts again as `swap` does. */
export function distill(first: Protocol, second: Protocol, options: DistillOptions = {}): Protocol {
  checkJoinOptions(options, "distill", []);
  return join("distill", [first, second], options, {});
}
