import { expect, it } from "vitest";
import { stored } from "./support.js";
import { commandFlags } from "./surface.js";

it("keeps every released flag", () => {
  const current = commandFlags(".");
  for (const [command, flags] of Object.entries(stored("flags.json"))) {
    expect(current[command], command).toEqual(expect.arrayContaining(flags));
  }
});
