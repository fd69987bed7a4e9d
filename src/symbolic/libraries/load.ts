import untyped from "./libraries.cjs";

/** Each library loads on first use. */
export const load = untyped as {
  nerdamer(): unknown;
  mathjs(): unknown;
  /** Node's module `vm`, or undefined in a browser. */
  vm(): typeof import("node:vm") | undefined;
  /** Makes the next call of `nerdamer` start afresh. */
  forgetNerdamer(): void;
};
