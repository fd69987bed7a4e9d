import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { BINARY_PROTOCOL, fromFrame, toBinary } from "../../../kernel-setup/lab/kernels/frames.js";
import { scratchFolder } from "../support.js";
import { answerTo, messagesOf, PATIENCE, sendCell, serve, valueOf } from "./support.js";

const scratch = scratchFolder();
let lab, sessions, channels;
beforeAll(async () => {
  lab = await serve(scratch);
  mkdirSync(join(lab.folder, "study"));
  const open = async () =>
    (await lab.call("POST", "/api/sessions", { path: "study/a.ipynb" })).json;
  sessions = await Promise.all([open(), open()]);
  channels = `/api/kernels/${sessions[0].kernel.id}/channels`;
});
afterAll(() => lab.close());
afterEach(() => vi.restoreAllMocks());

const header = JSON.stringify({ msg_id: "1", msg_type: "kernel_info_request", session: "" });
const binary = (parts, buffers = []) => toBinary({ channel: "shell", parts, buffers });

test("a binary frame is laid out as Jupyter's protocol says", () => {
  const frame = binary(["{}", "{}", "{}", "é"], [Buffer.from("xyz")]);
  const words = Array.from({ length: 8 }, (_, index) => Number(frame.readBigUInt64LE(8 * index)));
  expect(words).toEqual([7, 64, 69, 71, 73, 75, 77, 80]);
  expect(String(frame.subarray(64))).toBe("shell{}{}{}éxyz");
});

test("two pages on one notebook share a kernel, which works in the notebook's folder", async () => {
  expect(sessions[1].id).toBe(sessions[0].id);
  expect((await lab.call("GET", "/api/kernels")).json).toHaveLength(1);
  const [asker, other] = [await lab.connect(channels), await lab.connect(channels)];
  const id = sendCell(asker, "console.log(process.cwd())");
  await answerTo(asker, id, "execute_reply");
  expect((await answerTo(other, id, "stream")).text).toBe(`${join(lab.folder, "study")}\n`);
  expect(messagesOf(other).filter(({ channel }) => channel === "shell")).toEqual([]);
  for (const socket of [asker, other]) socket.close();
});

test("a kernel's socket needs the token and our origin", async () => {
  await expect(lab.connect(channels, {})).rejects.toThrow("403");
  const foreign = { ...lab.authorized, Origin: "http://other.test" };
  await expect(lab.connect(channels, foreign)).rejects.toThrow("403");
  await expect(lab.connect("/api/kernels/none/channels")).rejects.toThrow("404");
});

test("malformed messages are dropped with a warning, and the next one is answered", async () => {
  const warn = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const good = binary([header, "{}", "{}", "{}"]);
  const malformed = [
    "",
    "null",
    "{}",
    '{"header":{"msg_id":1}}',
    `{"header":${header},"channel":"iopub"}`,
    `{"header":${header},"content":7}`,
    Buffer.alloc(3),
    Buffer.alloc(64, 0xff),
    good.subarray(0, -1),
    binary([header, "{}", "{}"]),
    binary([header, "{}", "{}", "{"]),
  ];
  const socket = await lab.connect(channels, lab.authorized, [BINARY_PROTOCOL]);
  for (const frame of [...malformed, good]) socket.send(frame);
  const reply = await vi.waitUntil(
    () => socket.frames.find((one) => one.includes("_reply")),
    PATIENCE,
  );
  expect(fromFrame(reply, true).type).toBe("kernel_info_reply");
  expect(warn).toHaveBeenCalledTimes(malformed.length);
  socket.close();
});

test("a page whose connection dropped gets what it missed", async () => {
  const kernel = async () => (await lab.call("GET", "/api/kernels")).json[0];
  const before = await lab.connect(`${channels}?session_id=page`);
  const id = sendCell(before, "const kept = 42; console.log('started'); for (;;);");
  await answerTo(before, id, "stream");
  before.close();
  await expect.poll(kernel, PATIENCE).toMatchObject({ connections: 0, execution_state: "busy" });
  await lab.call("POST", channels.replace("channels", "interrupt"));
  await expect.poll(kernel, PATIENCE).toMatchObject({ execution_state: "idle" });

  const after = await lab.connect(`${channels}?session_id=page`);
  expect((await answerTo(after, id, "execute_reply")).status).toBe("error");
  expect(await valueOf(after, "kept")).toBe("42");
  after.close();
});

test("a renamed notebook keeps its kernel, which ends with its session", async () => {
  const session = `/api/sessions/${sessions[0].id}`;
  const renamed = await lab.call("PATCH", session, { path: "b.ipynb" });
  expect(renamed.json).toMatchObject({ path: "b.ipynb", kernel: { id: sessions[0].kernel.id } });
  const socket = await lab.connect(channels);
  const pid = Number(await valueOf(socket, "process.pid"));
  await Promise.all([once(socket, "close"), lab.call("DELETE", session)]);
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  expect((await lab.call("GET", "/api/kernels")).json).toEqual([]);
});
