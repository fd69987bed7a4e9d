import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { Server } from "node:net";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { MOST_BYTES } from "../../../kernel-setup/lab/http.js";
import { scratchFolder } from "../support.js";
import { serve } from "./support.js";

const scratch = scratchFolder();
const EVENTS = "/api/events/subscribe";
let lab;
beforeAll(async () => {
  lab = await serve(scratch);
  writeFileSync(join(lab.folder, "page.html"), "<script>1</script>");
});
afterAll(() => lab.close());
afterEach(() => vi.restoreAllMocks());

const statusOf = async (path, headers) => (await lab.call("GET", path, undefined, headers)).status;

async function cookie() {
  const { headers } = await lab.call("GET", `/lab?token=${lab.token}`, undefined, {});
  return headers["set-cookie"][0];
}
const withCookie = async (headers) => ({ Cookie: (await cookie()).split(";")[0], ...headers });

test("each server listens on loopback only, with a token of its own", async () => {
  const listen = vi.spyOn(Server.prototype, "listen");
  const other = await serve(scratch);
  expect(listen.mock.contexts.map((server) => server.address().address)).toEqual(["127.0.0.1"]);
  await other.close();
  expect(other.token).toMatch(/^[0-9a-f]{48}$/);
  expect(await statusOf(`/api/contents?token=${other.token}`, {})).toBe(403);
});

describe("the token", () => {
  test.each(["/", "/lab", "/static/lab.js", "/files/page.html", "/api/contents", "/api/kernels"])(
    "is needed for %s",
    async (path) => {
      expect(await statusOf(path, {})).toBe(403);
      expect(await statusOf(`${path}?token=`, {})).toBe(403);
      expect(await statusOf(`${path}?token=${lab.token.slice(1)}`, {})).toBe(403);
      expect(await statusOf(path, { Authorization: `token ${lab.token}0` })).toBe(403);
      expect(await statusOf(path, { Cookie: `qnr-lab-${lab.port}=` })).toBe(403);
      expect(await statusOf(`${path}?token=${lab.token}`, {})).toBeLessThan(400);
    },
  );

  test("is needed to write, to start a kernel and to open a WebSocket", async () => {
    const file = { type: "file", format: "text", content: "" };
    expect((await lab.call("PUT", "/api/contents/new.txt", file, {})).status).toBe(403);
    expect(existsSync(join(lab.folder, "new.txt"))).toBe(false);
    expect((await lab.call("POST", "/api/kernels", {}, {})).status).toBe(403);
    expect((await lab.call("GET", "/api/kernels")).json).toEqual([]);
    await expect(lab.connect(EVENTS, {})).rejects.toThrow("403");
    (await lab.connect(`${EVENTS}?token=${lab.token}`, {})).close();
  });

  test("becomes a cookie that scripts cannot read, and that Log Out takes away", async () => {
    expect(await cookie()).toMatch(/HttpOnly; SameSite=Lax/);
    expect(await statusOf("/api/contents", await withCookie())).toBe(200);
    expect((await lab.call("GET", "/lab")).text).not.toContain(lab.token);
    const { headers } = await lab.call("GET", "/logout");
    expect(headers["set-cookie"]).toEqual([`qnr-lab-${lab.port}=; Path=/; Max-Age=0`]);
  });

  test("in a cookie does not let a page on another port embed our files", async () => {
    const from = (site, use) => withCookie({ "Sec-Fetch-Site": site, "Sec-Fetch-Dest": use });
    expect(await statusOf("/files/page.html", await from("same-site", "script"))).toBe(403);
    expect(await statusOf("/files/page.html", await from("same-origin", "script"))).toBe(200);
    expect(await statusOf("/lab", await from("cross-site", "document"))).toBe(200);
  });

  test("for the browser's command line works once", async () => {
    const { pathname, search } = new URL(lab.addressForOneUse());
    expect(search).not.toContain(lab.token);
    expect([await statusOf(pathname + search, {}), await statusOf(pathname + search, {})]).toEqual([
      200, 403,
    ]);
  });
});

test.each([
  ["Host", "other.test:PORT"],
  ["Host", "localhost.other.test:PORT"],
  ["Host", "127.0.0.1:1"],
  ["Origin", "http://other.test"],
  ["Origin", "http://127.0.0.1:1"],
  ["Origin", "https://127.0.0.1:PORT"],
  ["Origin", "null"],
])("the header %s: %s is refused, even with the token", async (name, value) => {
  const headers = { ...lab.authorized, [name]: value.replace("PORT", lab.port) };
  expect(await statusOf("/api/contents", headers)).toBe(403);
  await expect(lab.connect(EVENTS, headers)).rejects.toThrow("403");
});

test.each(["127.0.0.1", "localhost"])("our own page at %s passes", async (name) => {
  const headers = await withCookie({
    Host: `${name}:${lab.port}`,
    Origin: `http://${name}:${lab.port}`,
  });
  expect(await statusOf("/api/contents", headers)).toBe(200);
  (await lab.connect(EVENTS, headers)).close();
});

test("a user's page is served in a sandbox, and a file's name stays text in ours", async () => {
  const { headers } = await lab.call("GET", "/files/page.html");
  expect(headers["content-security-policy"]).toMatch(/^sandbox (?!.*allow-same-origin)/);
  expect(headers["x-content-type-options"]).toBe("nosniff");
  const { text } = await lab.call("GET", `/lab/tree/${encodeURIComponent("</script><b>")}`);
  expect(JSON.parse(text.match(/json">(.*?)<\/script>/)[1]).treePath).toBe("</script><b>");
});

describe("a request past the limit", () => {
  function put(headers) {
    const { hostname, port, authorized } = lab;
    const path = "/api/contents/large.txt";
    return request({ hostname, port, path, method: "PUT", headers: { ...authorized, ...headers } });
  }

  test("is refused by its stated length, before any of it comes", async () => {
    const sent = put({ "Content-Length": MOST_BYTES + 1 });
    sent.flushHeaders();
    expect((await once(sent, "response"))[0].statusCode).toBe(413);
    sent.destroy();
  });

  test("is refused as it comes, if it states no length", async () => {
    const sent = put({});
    sent.write(Buffer.alloc(MOST_BYTES + 1));
    expect((await once(sent, "response"))[0].statusCode).toBe(413);
    sent.destroy();
  });
});

test.each([
  ["past the limit", [0x82, 0xff, 0, 0, 0, 0, 0x10, 0, 0, 0, 0, 0, 0, 0], 1009],
  ["of no known kind", [0x83, 0x80, 0, 0, 0, 0], 1002],
  ["of text that is not UTF-8", [0x81, 0x81, 0, 0, 0, 0, 0xff], 1007],
])("a WebSocket frame %s ends only its own socket", async (_, bytes, code) => {
  const socket = await lab.connect(EVENTS);
  socket._socket.write(Buffer.from(bytes));
  expect((await once(socket, "close"))[0]).toBe(code);
  expect(await statusOf("/api/contents")).toBe(200);
});

test.each([
  ["PUT", "/api/contents/a.txt", "{", 400, "not JSON"],
  ["PUT", "/api/contents/a.txt", "null", 400, "JSON object"],
  ["PUT", "/api/contents/a.txt", { type: "file", format: "text", content: 1 }, 400, "must be text"],
  ["PUT", "/api/contents/a.txt", { type: "file", format: "base64", content: "?" }, 400, "base64"],
  ["PUT", "/api/contents/a.ipynb", { type: "notebook", content: {} }, 400, "format 4"],
  ["GET", "/api/contents/%zz", undefined, 400, "malformed escape"],
  ["GET", "/api/contents/a%00", undefined, 404, "outside"],
  ["POST", "/api/kernels", { name: "python3" }, 400, "python3"],
  ["POST", "/api/sessions", {}, 400, "path"],
  ["POST", "/api/kernels/none/restart", undefined, 404, "no kernel"],
  ["PUT", "/lab/api/settings/none", { raw: "{}" }, 404, "no settings"],
  ["GET", "/api/terminals", undefined, 404, "has no GET"],
])("%s %s with %j is refused with its cause", async (method, path, body, status, cause) => {
  expect(await lab.call(method, path, body)).toMatchObject({
    status,
    json: { message: expect.stringContaining(cause) },
  });
});
