import { ageAt } from "../../../src/models/aging/laws/law.js";
import { randomStream } from "../../../src/numeric/simulation/random.js";

/** Devices that age by `law`, each watched for a time that is uniform from 0 to `until`. */
export function drawLifetimes(law, devices, until, seed) {
  const random = randomStream(seed, 1000);
  return Array.from({ length: devices }, () => {
    const life = ageAt(law.curves, -Math.log(random()));
    const watched = until * random();
    return { time: Math.min(life, watched), failed: life <= watched };
  });
}

/** The log-likelihood from its definition, device by device. */
export function logLikelihoodOf(law, lifetimes) {
  let total = 0;
  for (const { time, failed, count = 1 } of lifetimes) {
    total +=
      count * ((failed ? Math.log(law.hazard(time)) : 0) - law.curves.cumulativeHazard(time));
  }
  return total;
}
