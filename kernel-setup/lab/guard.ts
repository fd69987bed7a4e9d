// Whoever gets past this can run code, so every request and every WebSocket comes here first.
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { quote } from "../../src/base/errors.js";
import { HttpError, type Reply } from "./http.js";

export const LOOPBACK = "127.0.0.1";

const newSecret = (): string => randomBytes(24).toString("hex");
const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Digests have one length, so the time that this takes says nothing about the secret. */
function matches(given: string | null | undefined, secret: string | undefined): boolean {
  if (!given || !secret) return false;
  return timingSafeEqual(digest(given), digest(secret));
}

/** A browser also sends the cookie for a page on another port, which may only link to us. */
function isFromOtherPage({ headers }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"] ?? "none";
  return !["none", "same-origin"].includes(site) && headers["sec-fetch-dest"] !== "document";
}

export class Guard {
  readonly token = newSecret();
  private ticket: string | undefined;
  private readonly cookieName: string;
  private readonly hosts: readonly string[];

  constructor(port: number) {
    // Cookies are shared between ports, so each server needs a name of its own.
    this.cookieName = `qnr-lab-${port}`;
    this.hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
  }

  /** A token that works once, for a browser's command line, which other users can read. */
  newTicket(): string {
    this.ticket = newSecret();
    return this.ticket;
  }

  /** The answer to Log Out in the File menu, which takes the cookie away. */
  logOut(): Reply {
    const headers = {
      "Content-Type": "text/plain; charset=utf-8",
      "Set-Cookie": `${this.cookieName}=; Path=/; Max-Age=0`,
    };
    return {
      headers,
      text: "You are logged out. The address that qnr lab printed lets you in again.",
    };
  }

  /** Throws unless the request may pass. Returns the cookie to set, if the address had a token. */
  admit(request: IncomingMessage, query: URLSearchParams): string | undefined {
    const { host = "", origin, authorization, cookie = "" } = request.headers;
    // A foreign name that resolves to loopback would make us part of a foreign site.
    if (!this.hosts.includes(host)) {
      throw new HttpError(403, `The host ${quote(host)} is not ${this.hosts.join(" or ")}.`);
    }
    if (origin !== undefined && origin !== `http://${host}`) {
      throw new HttpError(403, `A page from ${quote(origin)} may not use this server.`);
    }

    const inAddress = query.get("token");
    const isTicket = matches(inAddress, this.ticket);
    if (isTicket) this.ticket = undefined;
    if (isTicket || matches(inAddress, this.token)) {
      return `${this.cookieName}=${this.token}; Path=/; HttpOnly; SameSite=Lax`;
    }
    const inHeader = authorization?.match(/^(?:token|bearer) +(\S+)$/i)?.[1];
    if (matches(inHeader, this.token)) return undefined;
    const hasCookie = cookie
      .split(/; */)
      .some((pair) => matches(pair, `${this.cookieName}=${this.token}`));
    if (hasCookie && !isFromOtherPage(request)) return undefined;
    throw new HttpError(
      403,
      "The token is missing or wrong. Open the address that qnr lab printed.",
    );
  }
}
