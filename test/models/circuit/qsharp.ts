// Microsoft's QDK as an independent reader and simulator of OpenQASM. It loads from a local file,
// and its telemetry goes only to a collector, of which none is set.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import {
  getCompiler,
  getDebugService,
  loadWasmModule,
  QscEventTarget,
  StepResultId,
} from "qsharp-lang";
import { expect } from "vitest";

const entry = pathToFileURL(createRequire(import.meta.url).resolve("qsharp-lang"));
await loadWasmModule(readFileSync(new URL("../lib/web/qsc_wasm_bg.wasm", entry)));

const FILE = "circuit.qasm";

function program(text: string) {
  return {
    sources: [[FILE, text]],
    languageFeatures: [],
    projectType: "openqasm",
    profile: "unrestricted",
  };
}

/** Runs the text up to its last line, which measures the label, and reads the chance of a 1. */
export async function labelChance(text: string, labelQubit: number) {
  const service = await getDebugService();
  try {
    expect(await service.loadProgram(program(text), undefined)).toBe("");
    const lastLine = text.trimEnd().split("\n").length - 1;
    const stops = (await service.getBreakpoints(FILE))
      .filter(({ range }) => range.start.line === lastLine)
      .map(({ id }) => id);
    const step = await service.evalContinue(stops, new QscEventTarget(false));
    expect(step.id).toBe(StepResultId.BreakpointHit);
    let chance = 0;
    for (const { name, value } of await service.captureQuantumState()) {
      const [real, imaginary] = value.match(/[\d.]+/g).map(Number);
      if (name.match(/[01]/g)[labelQubit] === "1") chance += real ** 2 + imaginary ** 2;
    }
    return chance;
  } finally {
    await service.dispose();
  }
}

/** Runs the whole text again and again, and returns its last bit from each shot. */
export async function labelShots(text: string, shots: number) {
  const events = new QscEventTarget(true);
  await (await getCompiler()).run(program(text), "", shots, events);
  return events.getResults().map(({ success, result }) => {
    expect(success, JSON.stringify(result)).toBe(true);
    return result.match(/One|Zero/g).at(-1) === "One";
  });
}
