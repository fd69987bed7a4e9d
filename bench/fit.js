import { aging, fitLaw, grid, parseFailureLog, survivalBand, weibull } from "../dist/src/index.js";
import { randomStream } from "../dist/src/numeric/simulation/random.js";

async function timed(name, work) {
  const start = performance.now();
  await work();
  return { name, value: (performance.now() - start) / 1000, unit: "s" };
}

/** About half of the devices fail. */
function logText(devices) {
  const random = randomStream(1);
  const { curves } = weibull(1.8, 70_000);
  const rows = Array.from({ length: devices }, () => {
    const life = curves.ageAt(-Math.log(random()));
    const watched = 120_000 * random();
    return `${Math.min(life, watched).toFixed(2)},${life <= watched ? 1 : 0}`;
  });
  return `time,failed\n${rows.join("\n")}\n`;
}

export default async function () {
  const long = logText(100_000);
  const medium = await parseFailureLog(logText(10_000));
  const edge = fitLaw(await parseFailureLog(logText(100)), { law: "weibull" });
  return [
    await timed(
      "Reading 100,000 lifetimes, comparing three laws, and Weibull's intervals",
      async () => fitLaw(await parseFailureLog(long), { law: "weibull" }).table(),
    ),
    await timed("Gompertz–Makeham intervals from 10,000 lifetimes", () =>
      fitLaw(medium, { law: "gompertz-makeham" }).table(),
    ),
    await timed("Band of 1,000 resamples of 100 lifetimes, at 101 ages of an 8×8 grid", () =>
      survivalBand(aging(grid(8, 8), { edge })),
    ),
  ];
}
