import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { parseFailureLog, readFailureLog } from "../../src/formats/log/read-log.js";
import { workbook } from "./samples.js";
import { example } from "./support.js";

/** "1200 300+": a failure at 1200, and a device that still worked at 300. */
const brief = ({ rows }) => rows.map(({ time, failed }) => `${time}${failed ? "" : "+"}`).join(" ");
const read = async (content, options) => brief(await parseFailureLog(content, options));
const warningsOf = async (content, options) => (await parseFailureLog(content, options)).warnings;

async function refusal(content, options) {
  const error = await parseFailureLog(content, options).catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe("a log of ages", () => {
  it.each([
    "time,failed\n1200.5,1\n300,0\n",
    "\ufeffTest of spring\r\n\r\nUnit;Lifetime;Failed?\r\nA;1.200,5;Ja\r\nB;300;Nee\r\n",
    "id\tTime to failure\tEvent\n1\t1,200.5\tTRUE\n2\t300\tFALSE",
    "# time failed\n1200.5 1.0\n300 0.0\n",
    "age,status\n1200.5,Failed\n300,in service\n",
    "time,F/S\n1200.5,F\n300,S\n",
    "time,failed (yes/no)\n1200.5,T\n300,F\n",
    "time,failed\n1200.5,x\n300,\n",
    "time\n1200.5\n300+\n",
    "1200.5\n>300\n",
    "failure time\n1200.5\n300+\n",
    "```csv\ntime,failed\n1200.5,y\n300,n\n```\n",
  ])("reads %j", async (text) => {
    const log = await parseFailureLog(text);
    expect([brief(log), log.timeUnit]).toEqual(["1200.5 300+", null]);
    expect(log.warnings.filter((warning) => !/above the header/.test(warning))).toEqual([]);
  });

  it.each([
    ["Age (days),failed\n2,1\n36 h,0", {}, "2 1.5+", "day"],
    ["operating_hours,failed\n2,1\n3,0", {}, "2 3+", "hour"],
    ["time,failed\n[d],-\n2,1\n3,0", {}, "2 3+", "day"],
    ["time,failed\n2 y,1\n3 years,0", {}, "2 3+", "year"],
    ["time,failed\n1 week,1\n36:30:00,0", {}, "168 36.5+", "hour"],
    ["days,failed\n730,1\n365,0", { timeUnit: "year" }, "2 1+", "year"],
    ["time,failed\n2,1\n24 h,0", { timeUnit: "days" }, "2 1+", "day"],
    ["time (1000 h),failed\n2,1\n3,0", {}, "2 3+", null],
  ])("takes the unit in %j with %j", async (text, options, lifetimes, unit) => {
    const log = await parseFailureLog(text, options);
    expect([brief(log), log.timeUnit]).toEqual([lifetimes, unit]);
  });

  it("reads other encodings, counts, and columns by name or number", async () => {
    const bytes = Buffer.from("\ufeffLaufzeit;kaputt;qty\n5;1;2\n7;0;30\n", "utf16le");
    const log = await parseFailureLog(bytes, { columns: { time: "laufzeit", status: 2 } });
    expect([brief(log), log.column("count")]).toEqual(["5 7+", [2, 30]]);
    expect(log.columnsRead).toEqual(["Laufzeit", "kaputt", "qty"]);
    expect(await read("5,1\n7,0\n", { columns: { time: 1, failed: 2 } })).toBe("5 7+");
  });

  it("says what it assumes", async () => {
    expect(await warningsOf("unit,time\na,5\nb,7\nTotal,12\n")).toEqual([
      expect.stringMatching(/Skipped 1 row with a total/),
      expect.stringMatching(/every time is taken for a failure/),
    ]);
    expect(await warningsOf("time,failed\n5,1\n", { until: "2020-01-01" })).toEqual([
      expect.stringMatching(/"until" has no effect/),
    ]);
  });
});

describe("the sense of a column of marks", () => {
  it.each([
    ["censored", "5+ 7", /took "0" for a failure and "1" for a device that still worked/],
    ["status", "5 7+", /took "1" for a failure and "0" for a device that still worked/],
  ])("under %j is stated, and an option settles it", async (name, lifetimes, warning) => {
    const text = `time,${name}\n5,1\n7,0\n`;
    expect(await read(text)).toBe(lifetimes);
    expect(await warningsOf(text)).toEqual([expect.stringMatching(warning)]);
    expect(await read(text, { failedValue: 1 })).toBe("5 7+");
    expect(await read(text, { failedValue: 0 })).toBe("5+ 7");
    expect(await warningsOf(text, { failedValue: 0 })).toEqual([]);
  });

  it("can be some causes among others", async () => {
    const text = "time,cause\n1,laser\n2,digger\n3,\n4,Pump\n";
    const options = { columns: { status: "cause" }, failedValue: ["laser", "pump"] };
    expect(await read(text, options)).toBe("1 2+ 3+ 4");
    expect(await warningsOf(text, options)).toEqual([expect.stringMatching(/"digger", ""/)]);
  });
});

describe("a log of dates", () => {
  const days = (text, options) => read(text, { timeUnit: "day", ...options });

  it.each([
    ["2020-02-03", "2020-03-14"],
    ["2020/2/3", "20200314"],
    ["03.02.2020", "14.03.2020"],
    ["2/3/2020", "3/14/2020"],
    ["2/3/20", "3/14/20"],
    ["3 February 2020", "Sat, Mar 14th, 2020"],
    ["03-Feb-20", "14-MAR-20"],
    ["2020-02-03T23:30:00Z", "2020-03-15 01:30+02:00"],
    ["2/3/2020 12:15 AM", "3/14/2020 0:15"],
    ["43864", "2020-03-14"],
  ])("counts 40 days from %j to %j", async (installed, failed) => {
    expect(await days(`Date installed;Failure date\n${installed};${failed}\n`)).toBe("40");
  });

  it.each([
    ["installed,failed,last seen\n2020-01-01,2020-01-11,\n2020-01-06,,2020-01-26", {}],
    ["installed,failed\n2020-01-01,2020-01-11\n2020-01-06,n/a", { until: "26 Jan 2020" }],
    [
      "installed,failed\n2020-01-01,2020-01-11\n2020-01-06,running",
      { until: new Date("2020-01-26") },
    ],
    ["start,end,failed\n2020-01-01,2020-01-11,yes\n2020-01-06,2020-01-26,no", {}],
    ["start,end,status\n2020-01-01,2020-01-11,dead\n2020-01-06,,ok", { until: "2020-01-26" }],
    [
      "installed,failed,until,status\n2020-01-01,2020-01-11,,closed\n2020-01-06,,2020-01-26,open",
      {},
    ],
  ])("ends the observation in %j", async (text, options) => {
    expect(await days(text, options)).toBe("10 20+");
    expect(await warningsOf(text, options)).toEqual([]);
  });

  it("leaves out what happened after the end of observation", async () => {
    const text = "installed,failed\n2020-01-01,2020-01-11\n2020-01-01,2020-03-01\n2020-02-05,";
    expect(await days(text, { until: "2020-01-31" })).toBe("10 30+");
    expect((await warningsOf(text, { until: "2020-01-31" }))[0]).toMatch(/2 rows from line 3/);
  });

  it("prefers dates to a duration, which may be that of the outage", async () => {
    const text = "installed,failed,duration\n2020-01-01,2020-01-03,5\n";
    expect(await read(text)).toBe("48");
    expect((await warningsOf(text))[0]).toMatch(/left "duration" unread/);
    expect(await read(text, { columns: { installed: null } })).toBe("5");
  });

  it("warns of a device that fails twice after one installation", async () => {
    const text = "link_id,installed,failed\nA,2020-01-01,2020-02-01\nA,2020-01-01,2020-03-01\n";
    expect(await warningsOf(text)).toEqual([expect.stringMatching(/Line 3 has "A" again/)]);
    expect(await warningsOf(text.replace("01-01,2020-03", "02-02,2020-03"))).toEqual([]);
  });

  it("reads a workbook's dates, on the sheet that has the log", async () => {
    const log = [
      ["Installed", "Failed", "Observed until"],
      [{ date: 43831 }, { date: 43841.5 }],
      [{ date: 43836 }, null, { date: 43856 }],
    ];
    expect(await days(workbook({ Notes: [["Read me"]], Log: log }))).toBe("10.5 20+");
    const two = workbook({ Lasers: log, Pumps: [["time"], [1.234]] });
    expect(await refusal(two)).toMatch(/any of the sheets "Lasers", "Pumps"/);
    expect(await read(two, { sheet: "pumps" })).toBe("1.234");
  });

  it("reads the example", async () => {
    const { rows, timeUnit, warnings } = await readFailureLog(example("outage-log.csv"));
    expect([rows.length, timeUnit, warnings]).toEqual([60, "hour", []]);
    expect(rows[0]).toEqual({ time: 24 * 1876, failed: true });
  });
});

it.each([
  [
    "installed,failed\n01/02/2020,03/04/2020",
    /line 2.*ambiguous date "01\/02\/2020".*2020-02-01 \(--dates dmy\) or 2020-01-02 \(--dates mdy\)/,
    { dates: "mdy" },
    "1488",
  ],
  [
    "installed,failed\n20.01.20,21.01.20",
    /dmy\) or 2021-01-20 \(--dates ymd/,
    { dates: "dmy" },
    "24",
  ],
  ["installed,failed\n2019,2021", /"2019", which is a number/, { dates: "serial" }, "48"],
  ["installed,failed\n2020-01-01,\n", /line 2.*--until/, { until: "2020-01-02" }, "24+"],
  ["time,cens\n5,1\n7,0", /"1" may mark a failure or/, { failedValue: 1 }, "5 7+"],
  ["time,status\n5,2\n7,1", /line 2.*"status" is "2".*--failed-value/, { failedValue: 2 }, "5 7+"],
  ["time,failed\n5,1\n7,\n", /line 3.*"failed" is missing/, { failedValue: 1 }, "5 7+"],
  ["time,kaputt\n5,1\n7,0", /"kaputt" may say which/, { columns: { failed: "kaputt" } }, "5 7+"],
  ["time,spare\n5,1\n7,0", /--column failed= /, { columns: { failed: null } }, "5 7"],
  ["time;failed\n1,234;1", /--decimal point/, { decimal: "comma" }, "1.234"],
  ["time,failed\n5,1\n2 d,1", /line 2.*has no unit/, { timeUnit: "hour" }, "5 48"],
  ["run,bad\n5,1", /no column "time".*"run", "bad"/, { columns: { time: 1, failed: 2 } }, "5"],
  [
    "installed,failed,status\n2020-01-01,2020-01-02,working",
    /line 2.*marked as working/,
    { columns: { status: null } },
    "24",
  ],
])("refuses %j, with a way out that works", async (text, message, options, lifetimes) => {
  expect(await refusal(text)).toMatch(message);
  expect(await read(text, options)).toBe(lifetimes);
});

it.each([
  ["time,failed\n-5,1", {}, /line 2: The entry under "time" is "-5"/],
  ["time,failed\n5 km,1", {}, /"5 km"/],
  ["time,failed\n5,\n7,\n", {}, /line 2.*"failed" is missing/],
  ["time,failed\n5+,1", {}, /"5\+" is a device that still worked/],
  ["time,failed,count\n5,1,1.5", {}, /"count" is 1.5/],
  ["time,failed\n5,1", { failedValue: "yes" }, /"yes" is not in the column "failed"/],
  ["time,failed\n5,1", { columns: { time: "tme" } }, /nearest is "time"/],
  ["time,failed\n5,1", { unit: "h" }, /no option "unit"/],
  ["time,failed\n", {}, /no rows of data/],
  ['[{"time": 5}]', {}, /XML or JSON/],
  [
    "installed,failed\n2021-02-29,2022-01-01",
    {},
    /"2021-02-29", but it must be a date that exists/,
  ],
  ["installed,failed\n2021-03-01,2021-02-01", {}, /failed on 2021-02-01, before it was installed/],
  ["installed,failed\n13/01/2020,01/14/2020", {}, /another order than those of "13\/01\/2020"/],
  ["installed,failed\n13/01/2020,14/01/2020", { dates: "mdy" }, /in the order mdy/],
  ["installed,failed\n13/01/2020,\n", { until: "01/02/2021" }, /observation is the ambiguous/],
  ["start,end\n2020-01-01,2020-01-02", {}, /no column says which devices failed/],
])("refuses %j with %j", async (text, options, message) => {
  expect(await refusal(text, options)).toMatch(message);
});
