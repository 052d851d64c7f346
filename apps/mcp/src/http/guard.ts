import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { BlockList, isIP, isIPv6 } from "node:net";
import { ArchIndexError } from "@arch-index/core";
import { localhostAllowedHostnames, validateHostHeader, validateOriginHeader } from "@modelcontextprotocol/server";

export const ENDPOINT = "/mcp";
export const TOKEN_VARIABLE = "ARCH_INDEX_MCP_TOKEN";

interface Refusal {
  readonly status: number;
  readonly message: string;
  readonly headers?: Readonly<Record<string, string>>;
}

type Guard = (request: Pick<IncomingMessage, "headers" | "url">) => Refusal | undefined;

/** Decides, before a body is read, which requests a server on `address` refuses. Throws if it must not start. */
export function createGuard(address: string, token: string | undefined): Guard {
  if (isIP(address) === 0) throw bad(`--host takes an IP address or localhost, not "${address}"`);
  const isLocal = isLoopback(address);
  if (!isLocal && !token) throw bad(`other machines can reach ${address}, so set ${TOKEN_VARIABLE} to a long secret`);
  if (token && !/^[!-~]+$/.test(token)) throw bad(`${TOKEN_VARIABLE} must be printable ASCII, without spaces`);
  const localNames = [...localhostAllowedHostnames(), ...(isLocal ? [inUrl(address)] : [])];

  return ({ headers, url }) => {
    // A web page can point its own host name at loopback. Beyond loopback any name may be valid, so the token protects.
    const host = validateHostHeader(headers.host, localNames);
    if (isLocal && !host.ok) return { status: 403, message: host.message };
    const origin = validateOriginHeader(headers.origin, localNames);
    if (!origin.ok) return { status: 403, message: origin.message };
    if (token && !isSameSecret(/^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1] ?? "", token)) {
      const message = `Send the value of ${TOKEN_VARIABLE} as a bearer token.`;
      return { status: 401, message, headers: { "www-authenticate": "Bearer" } };
    }
    return url?.split("?")[0] === ENDPOINT ? undefined : { status: 404, message: `The endpoint is ${ENDPOINT}.` };
  };
}

export function inUrl(address: string): string {
  return isIPv6(address) ? `[${address}]` : address;
}

function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet("127.0.0.0", 8);
  loopback.addAddress("::1", "ipv6");
  return loopback.check(address, isIPv6(address) ? "ipv6" : "ipv4");
}

/** Hashing gives both sides the same length, so that the comparison's time reveals nothing about the secret. */
function isSameSecret(given: string, expected: string): boolean {
  const hash = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(hash(given), hash(expected));
}

function bad(message: string): ArchIndexError {
  return new ArchIndexError("bad-argument", message);
}
