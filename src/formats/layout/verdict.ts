/** Whether rows have a layout. "possible" means that they would also pass for a list of edges. */
export type Verdict = "certain" | "possible" | "no";
