// The best constant rate is the number of failures over the time that all devices have worked.
import { sum } from "../../../numeric/sum.js";
import { exponential } from "../../aging/laws/exponential.js";
import { exposureOf, type Sample } from "../sample.js";
import { ALLOWED_DROP, rateFactor, type Family, type Intervals, type Peak } from "./family.js";

function peak(sample: Sample): Peak {
  const failures = sum(sample.failed);
  const rate = failures / exposureOf(sample);
  return { parameters: [rate], logLikelihood: failures * (Math.log(rate) - 1) };
}

function intervals(sample: Sample): Intervals {
  const [rate] = peak(sample).parameters;
  const failures = sum(sample.failed);
  const [low, high] = [-1, 1].map((side) => rate * rateFactor(failures, ALLOWED_DROP, side));
  return { parameters: [[low, high]], meanLife: [1 / high, 1 / low] };
}

export const EXPONENTIAL: Family = {
  title: "exponential",
  parameterCount: 1,
  peak,
  intervals,
  law: ([rate]) => exponential(rate),
  meanLife: ([rate]) => 1 / rate,
};
