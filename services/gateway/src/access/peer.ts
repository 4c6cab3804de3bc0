import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { Refusal } from '@lobbypass/contracts';
import type { AddressRanges, Config } from '@lobbypass/runtime';

/** Where a request comes from, and what it calls us. */
export interface Peer {
  /** The client's address as far as it can be believed; otherwise that of the proxy. */
  address: string;
  /** Set when a proxy hides who the client is. */
  hiddenBy?: 'unlisted-proxy' | 'silent-proxy';
  /** Such as `https://wifi.example:8443`, as the client sees it. */
  origin: string;
  /** Each name that the request was sent to, without a port. */
  hostNames: string[];
}

const FORWARDING_HEADER = /forwarded|^via$|(?:real|client|connecting|originating)-ip$|^x-envoy-external-address$/;
const HOST = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/i;

const entries = (header: string | string[] | undefined): string[] => (header ? String(header).split(/\s*,\s*/) : []);

/** Without the port that some proxies add, and without the IPv6 wrapping of an IPv4 address. */
const bareAddress = (text: string): string =>
  text.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2').replace(/^::ffff:(?=\d+\.)/i, '');

function nameOf(host: string): string {
  const match = HOST.exec(host);
  const name = match?.[1] ?? match?.[2];
  if (!name) throw new Refusal('invalid', 'The Host header must be a host name or address, with an optional port.');
  return name.toLowerCase().replace(/\.$/, '');
}

/** Each proxy appends its own client, so the list is believed from the right, up to the first that is no proxy. */
function forwardedClient(headers: IncomingHttpHeaders, proxies: AddressRanges): string | undefined {
  const hops = entries(headers['x-forwarded-for']).map(bareAddress);
  const client = hops.findLast((hop) => !proxies.contains(hop)) ?? hops[0];
  return client && isIP(client) ? client : undefined;
}

export function findPeer(socketAddress: string, headers: IncomingHttpHeaders, proxies: AddressRanges): Peer {
  const address = bareAddress(socketAddress);
  const host = headers.host || 'localhost';
  const direct = { address, origin: `http://${host}`, hostNames: [nameOf(host)] };
  if (!Object.keys(headers).some((name) => FORWARDING_HEADER.test(name))) return direct;
  if (!proxies.contains(address)) return { ...direct, hiddenBy: 'unlisted-proxy' };

  const client = forwardedClient(headers, proxies);
  const publicHost = entries(headers['x-forwarded-host']).at(-1) || host;
  const scheme = entries(headers['x-forwarded-proto'])[0]?.toLowerCase() === 'https' ? 'https' : 'http';
  return {
    address: client ?? address,
    hiddenBy: client ? undefined : 'silent-proxy',
    origin: `${scheme}://${publicHost}`,
    // Both count: a rebinding page can set X-Forwarded-Host itself, and many proxies pass it on.
    hostNames: [...direct.hostNames, nameOf(publicHost)],
  };
}

const OWN_NAME = hostname().toLowerCase();
const OWN_NAMES = ['localhost', OWN_NAME, OWN_NAME.split('.')[0]];

/** Another site cannot point these names at us, which is what DNS rebinding needs. */
const isOurName = (name: string, listed: string[] = []): boolean =>
  isIP(name) !== 0 ||
  OWN_NAMES.includes(name) ||
  listed.some((entry) => (entry.startsWith('*.') ? name.endsWith(entry.slice(1)) : name === entry));

/** Why this peer must sign in, or undefined if it need not. */
export function whySignIn(peer: Peer, { networks, hosts }: Config['access']): string | undefined {
  if (peer.hiddenBy === 'unlisted-proxy') {
    return `This request came through a proxy at ${peer.address}, which is not in the setting access.proxies, so access.networks does not apply.`;
  }
  if (peer.hiddenBy === 'silent-proxy') {
    return `The proxy at ${peer.address} gave no client address in X-Forwarded-For, so access.networks does not apply.`;
  }
  if (!networks.contains(peer.address)) return `Your address, ${peer.address}, is not in the setting access.networks.`;
  const stranger = peer.hostNames.find((name) => !isOurName(name, hosts));
  return stranger && `The name ${stranger} is not in the setting access.hosts.`;
}
