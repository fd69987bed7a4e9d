// How results speak of an availability model, whose chances are shares of time.
import { MINUTES_PER_YEAR } from "../models/availability/figures.js";
import { formatInterval, formatNumber } from "../numeric/format.js";

export function minutesPerYear(shareOfTime: number): number {
  return shareOfTime * MINUTES_PER_YEAR;
}

interface Chances {
  readonly reliability: number;
  readonly unreliability: number;
  readonly unreliabilityInterval?: readonly [number, number];
}

/** A reliability under the names that an availability model has for it. */
export function asAvailability({ reliability, unreliability }: Chances): Record<string, number> {
  return {
    availability: reliability,
    unavailability: unreliability,
    downtimeMinutesPerYear: minutesPerYear(unreliability),
  };
}

export function downtimeText({ unreliability, unreliabilityInterval }: Chances): string {
  const minutes = formatNumber(Number(minutesPerYear(unreliability).toPrecision(4)));
  const mean = `${minutes} ${minutes === "1" ? "minute" : "minutes"} a year`;
  if (!unreliabilityInterval) return mean;
  const [low, high] = unreliabilityInterval.map(minutesPerYear);
  return `${mean} (${formatInterval([low, high])})`;
}

/** The lines of a reliability's summary, in the words of an availability model. */
export function inAvailabilityWords(
  lines: readonly [string, string][],
  result: Chances,
): [string, string][] {
  const reworded = (text: string): string => text.replace(/^(un)?reliability/, "$1availability");
  return lines.flatMap(([label, value]): [string, string][] => {
    const line: [string, string] = [reworded(label), label === "system" ? value : reworded(value)];
    return label === "unreliability" ? [line, ["downtime", downtimeText(result)]] : [line];
  });
}
