// The name `help` in cells. All that it needs is loaded when it is first called.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { MimeBundle } from "../../../src/display/bundles.js";
import type { Cells } from "../cells.js";
import type { Session } from "../session.js";

const DECLARATION = `/**
 * Shows a function with its options and an example, or a result or a class with its members. A name
 * in quotes works too. With nothing given, it lists the questions that can be asked.
 */
declare function help(subject?: unknown): Promise<void>;`;

export function preloadHelp(session: Session, cells: Cells): void {
  const pages = async (subjects: readonly unknown[]): Promise<MimeBundle[]> => {
    // This leaves the part of the cell that an interrupt breaks off, which the compiler cannot bear.
    await nextTurn();
    const { helpOn, overview } = await import("./subjects.js");
    return [subjects.length === 0 ? overview(session) : helpOn(session, subjects[0])];
  };
  const help = (...subjects: unknown[]): Promise<void> => cells.display(pages(subjects));
  session.preload("help", help, DECLARATION);
}
