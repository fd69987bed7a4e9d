// A band is a range of counts of a part's working connections within which the system cannot tell a
// difference. For connectivity there are two: none, and one or more.

/** A decision diagram whose nodes branch on a part's band. It is numbered as a `Diagram` is. */
export interface BandDiagram {
  readonly root: number;
  readonly size: number;
  readonly part: ArrayLike<number>;
  /** By band, then by node: the next node. */
  readonly next: readonly ArrayLike<number>[];
}
