// A front end that is independent of the kernel's own code, and hears every message in order.
import { createHmac, randomUUID } from "node:crypto";
import { vi } from "vitest";
import { Dealer, Subscriber } from "zeromq";

export const PATIENCE = { timeout: 120_000, interval: 10 };

export async function wireClient({ shell, control, iopub, key }, hash = "sha256") {
  const sign = (parts) => (key ? createHmac(hash, key).update(parts.join("")).digest("hex") : "");
  const sockets = {
    shell: new Dealer({ linger: 0, sendTimeout: 0 }),
    control: new Dealer({ linger: 0, sendTimeout: 0 }),
    iopub: new Subscriber({ linger: 0 }),
  };
  const heard = [];
  for (const [channel, address] of Object.entries({ shell, control, iopub })) {
    sockets[channel].connect(address);
    void (async () => {
      for await (const frames of sockets[channel]) {
        const [signature, ...parts] = frames.slice(-5).map(String);
        const [header, parent, , content] = parts.map((part) => JSON.parse(part));
        const signed = signature === sign(parts);
        heard.push({ channel, type: header.msg_type, cause: parent.msg_id, content, signed });
      }
    })();
  }
  sockets.iopub.subscribe();

  const causedBy = (id) => heard.filter(({ cause }) => cause === id);
  const replyTo = (id) => causedBy(id).find(({ channel }) => channel !== "iopub");
  const send = (type, content, { channel = "shell", buffers = [] } = {}) => {
    const id = randomUUID();
    const parts = [{ msg_id: id, msg_type: type }, {}, {}, content].map((p) => JSON.stringify(p));
    void sockets[channel].send(["<IDS|MSG>", sign(parts), ...parts, ...buffers]);
    return id;
  };
  const idle = (id) =>
    vi.waitUntil(
      () => causedBy(id).some(({ content }) => content.execution_state === "idle"),
      PATIENCE,
    );
  const answer = async (id) => {
    await idle(id);
    return (await vi.waitUntil(() => replyTo(id), PATIENCE)).content;
  };
  const ask = (...message) => answer(send(...message));
  const close = () => Object.values(sockets).forEach((socket) => socket.close());

  // A subscriber misses what is published before it has joined.
  const hasJoined = () => {
    send("kernel_info_request", {});
    return heard.some(({ channel }) => channel === "iopub");
  };
  await vi.waitUntil(hasJoined, { ...PATIENCE, interval: 100 });
  await ask("kernel_info_request", {});
  return { heard, sockets, causedBy, send, idle, answer, ask, close };
}
