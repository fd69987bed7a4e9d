import { afterEach, expect, it, vi } from "vitest";
import { onProgress, progressText, trackProgress } from "../../src/base/progress.js";

afterEach(() => {
  vi.useRealTimers();
  onProgress(undefined);
});

it("forecasts the time left from the pace since the first report", () => {
  vi.useFakeTimers();
  const heard = [];
  onProgress((_, done, secondsLeft) => heard.push([done, secondsLeft]));
  const progress = trackProgress("Work");
  for (const [wait, done] of [
    [500, 0.01],
    [9000, 0.25],
    [2000, 0.5],
    [1, 1],
  ]) {
    vi.advanceTimersByTime(wait);
    progress(done);
  }
  expect(heard).toEqual([
    [0.25, undefined],
    [0.5, 4],
    [1, undefined],
  ]);
});

it.each([
  [0.5, undefined, "50 %"],
  [0.99, 0.2, "99 %, about 1 s left"],
  [0.1, 400, "10 %, about 7 minutes left"],
  [1e-9, 3e5, "0 %, about 4 days left"],
  [1e-12, 1e11, "0 %, about 3,200 years left"],
])("words %d with %d seconds left", (done, secondsLeft, text) => {
  expect(progressText(done, secondsLeft)).toBe(text);
});
