import { createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { History } from "../../../kernel-setup/kernel/protocol/history.js";
import { Wire } from "../../../kernel-setup/kernel/protocol/wire.js";

describe("the wire", () => {
  const parts = ['{"msg_type":"kernel_info_request"}', "{}", "{}", "{}"];
  const frames = (...texts) => ["me", "<IDS|MSG>", ...texts].map((text) => Buffer.from(text));
  const digest = (hash, texts) => createHmac(hash, "key").update(texts.join("")).digest("hex");

  test.each(["sha256", "sha512", "md5"])("checks and signs with hmac-%s", (hash) => {
    const wire = new Wire("key", `hmac-${hash}`);
    const request = wire.decode(frames(digest(hash, parts), ...parts, "an unsigned buffer"));
    const [, signature, ...sent] = wire.encode("kernel_info_reply", {}, request);
    expect(signature).toBe(digest(hash, sent));
    expect(wire.decode(frames(digest("sha1", parts), ...parts))).toBeUndefined();
    expect(wire.decode(frames("", ...parts))).toBeUndefined();
  });

  test("signs nothing with an empty key", () => {
    const wire = new Wire("", "");
    expect(wire.encode("status", {}, wire.decode(frames("", ...parts)))[1]).toBe("");
  });

  test("drops what is malformed", () => {
    const broken = [
      [],
      ["", "{}"],
      ["", "{", "{}", "{}", "{}"],
      ["", ...parts.slice(0, 3), "null"],
    ];
    for (const texts of broken) expect(new Wire("", "").decode(frames(...texts))).toBeUndefined();
  });

  test("refuses an unknown scheme by name", () => {
    expect(() => new Wire("key", "hmac-none")).toThrow(/signature_scheme is "hmac-none"/);
  });
});

test.each([
  [{ hist_access_type: "tail", n: 2 }, [3, 4]],
  [{ hist_access_type: "tail", n: 9 }, [1, 2, 3, 4]],
  [{ hist_access_type: "range", session: 0, start: 2, stop: 4 }, [2, 3]],
  [{ hist_access_type: "range", session: -1, start: 1 }, []],
  [{ hist_access_type: "search", pattern: "f(?)*" }, [1, 3, 4]],
  [{ hist_access_type: "search", pattern: "f*", unique: true }, [3, 4]],
  [{ hist_access_type: "search", pattern: "f*", n: 1 }, [4]],
])("the history answers %j", (query, lines) => {
  const inputs = ["f(1)", "g(1)", "f(2)\n+ 1", "f(1)"];
  const history = new History();
  for (const input of inputs) history.add(input);
  expect(history.answer(query)).toEqual(lines.map((line) => [1, line, inputs[line - 1]]));
});
