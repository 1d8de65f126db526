import { LanyardError } from "../shared/errors.ts";
import type { Connection } from "./state/types.ts";

const HOST_PATTERN = /^(https?):\/\/(\*\.)?([a-z0-9._-]+|\[[0-9a-f:]+\])(?::(\d+))?\/\*$/i;
const LOOPBACK = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

/** Null for anything but http and https, which alone a tab may be sent to. */
export function parseWebUrl(address: string): URL | null {
  const url = URL.parse(address);
  return url && /^https?:$/.test(url.protocol) ? url : null;
}

/** Takes an address as people type or paste it, and gives its origin. */
export function parseServerUrl(typed: string): string {
  const text = typed.trim();
  const hasScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(text);
  const url = /\s/.test(text) ? null : parseWebUrl(hasScheme ? text : `https://${text}`);
  if (!url || url.username || url.hostname.includes("*")) {
    throw new LanyardError("bad_input", "Enter the server's address, such as https://lanyard.vendor.example.");
  }
  const isLoopback = LOOPBACK.test(url.hostname);
  if (!hasScheme && isLoopback) return new URL(`http://${text}`).origin;
  if (url.protocol === "http:" && !isLoopback) {
    throw new LanyardError("bad_input", "Use https. Over plain http, others on the network could read your login.");
  }
  return url.origin;
}

/** A server cannot make the extension ask for every site. */
export function isHostPattern(pattern: string): boolean {
  return HOST_PATTERN.test(pattern);
}

/** Stricter than the browser's own matching, for which a pattern without a port covers every port. */
export function isHostUrl({ url: server, hostOrigins }: Connection, address: string | undefined): boolean {
  const url = URL.parse(address ?? "");
  if (!url || url.origin === server) return false;
  return hostOrigins.some((pattern) => {
    const [, scheme, wildcard, domain = "", port] = HOST_PATTERN.exec(pattern.toLowerCase()) ?? [];
    const defaultPort = scheme === "https" ? "443" : "80";
    return (
      url.protocol === `${scheme}:` &&
      (url.port || defaultPort) === (port ?? defaultPort) &&
      (url.hostname === domain || (wildcard !== undefined && url.hostname.endsWith(`.${domain}`)))
    );
  });
}

/** Firefox's match patterns cannot name a port. */
export function toBrowserPatterns(patterns: string[]): string[] {
  return [...new Set(import.meta.env.FIREFOX ? patterns.map((each) => each.replace(/:\d+\/\*$/, "/*")) : patterns)];
}

export function neededOrigins({ url, hostOrigins }: Connection): string[] {
  return toBrowserPatterns([`${url}/*`, ...hostOrigins]);
}
