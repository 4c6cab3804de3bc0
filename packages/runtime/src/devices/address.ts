import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { Refusal } from '@lobbypass/contracts';
import ipaddr from 'ipaddr.js';
import type { AddressRanges } from '../config/address-ranges.ts';
import { byDeadline } from '../time.ts';

/** Link-local is where clouds keep their metadata services; the others are no single device. */
const REFUSED_BY_DEFAULT = new Set(['linkLocal', 'unspecified', 'multicast', 'broadcast']);

/** The rule of `devices.networks`. */
export const isDeviceAddressAllowed = (ip: string, networks: AddressRanges | undefined): boolean =>
  networks ? networks.contains(ip) : ipaddr.isValid(ip) && !REFUSED_BY_DEFAULT.has(ipaddr.process(ip).range());

/**
 * The IP address to dial for `host`. Dial this, never the name, which could resolve to something else a moment later.
 * Refuses with `address-forbidden`; a name that does not resolve throws an error whose `code` says why.
 */
export async function resolveDevice(
  host: string,
  networks: AddressRanges | undefined,
  deadline: number,
): Promise<string> {
  const found = isIP(host)
    ? [{ address: host, family: isIP(host) }]
    : await byDeadline(deadline, lookup(host, { all: true }), () => {
        throw Object.assign(new Error(`Looking up ${host} took too long`), { code: 'EAI_AGAIN' });
      });
  // Routers and printers that have both kinds of address often listen on IPv4 alone.
  const allowed = found
    .toSorted((a, b) => a.family - b.family)
    .find(({ address }) => isDeviceAddressAllowed(address, networks));
  if (allowed) return allowed.address;
  throw new Refusal(
    'address-forbidden',
    `The address ${host} is outside the networks where devices may be. An administrator must correct it, or widen devices.networks.`,
    { details: { address: host } },
  );
}

const SOCKET_TROUBLES: Record<string, string> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it cut the connection',
  EPIPE: 'it cut the connection',
  ETIMEDOUT: 'it did not answer in time',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  ENOTFOUND: 'its name is not known on the network',
  EAI_AGAIN: 'its name could not be looked up',
};

/** A socket's error in words that finish "The printer cannot be reached: …". */
export function describeSocketError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return SOCKET_TROUBLES[code ?? ''] ?? code ?? message;
}
