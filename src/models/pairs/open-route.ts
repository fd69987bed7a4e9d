import { Route, type Network } from "../../network/network.js";
import type { Part } from "../../network/part.js";

/**
 * A route with one terminal or none, so that all other nodes are relays. It serves to give parts
 * their values and to draw a map, but no model can solve it.
 */
export class OpenRoute extends Route {
  declare readonly terminals: readonly number[];
  declare readonly parts: readonly Part[];

  /** The network needs two nodes or more. `source` is a position in them. */
  constructor(network: Network, source?: number) {
    super(network, [0, 1]);
    const chosen = source === undefined ? undefined : this.partOfNode(source);
    this.terminals = source === undefined ? [] : [source];
    this.parts = this.parts.map((part, at) =>
      part.terminal === (at === chosen)
        ? part
        : Object.freeze({ ...part, terminal: at === chosen }),
    );
  }

  override get name(): string {
    return this.network.name;
  }
}
