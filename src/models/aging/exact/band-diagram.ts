/** A decision diagram whose nodes branch on a part's band. It is numbered as a `Diagram` is. */
export interface BandDiagram {
  readonly root: number;
  readonly size: number;
  readonly part: ArrayLike<number>;
  /** By band, then by node: the next node. */
  readonly next: readonly ArrayLike<number>[];
}
