import ipaddr from 'ipaddr.js';

type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

const NAMED = new Map([
  ['none', []],
  ['all', ['0.0.0.0/0', '::/0']],
  ['loopback', ['127.0.0.0/8', '::1']],
  ['localhost', ['127.0.0.0/8', '::1']],
  ['private', ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
]);

const MAPPED_PREFIX_BITS = 96;

function parseRange(text: string): Range {
  const [host = '', bits, ...extra] = text.split('/');
  // The library would also take `10.1` and `010.0.0.1`, and read them as nobody intends.
  if (extra.length === 0 && (ipaddr.IPv4.isValidFourPartDecimal(host) || ipaddr.IPv6.isValid(host))) {
    const address = ipaddr.parse(host);
    const width = address.kind() === 'ipv4' ? 32 : 128;
    if (bits === undefined) return [ipaddr.process(host), ipaddr.process(host).kind() === 'ipv4' ? 32 : 128];
    if (/^\d+$/.test(bits) && Number(bits) <= width) {
      const asIpv4 = ipaddr.process(host);
      const mappedBits = Number(bits) - MAPPED_PREFIX_BITS;
      return asIpv4.kind() !== address.kind() && mappedBits >= 0 ? [asIpv4, mappedBits] : [address, Number(bits)];
    }
  }
  throw new RangeError(
    `holds "${text}", which is not an address, a range such as 10.1.0.0/16, or loopback, private, all or none`,
  );
}

/** A set of IP addresses. An IPv4 address inside IPv6 (`::ffff:127.0.0.1`) counts as the IPv4 one. */
export class AddressRanges {
  readonly #ranges: Range[];

  /** Takes addresses, CIDR ranges and the names above, between commas or spaces. */
  constructor(list: string) {
    this.#ranges = list
      .split(/[\s,;]+/)
      .filter(Boolean)
      .flatMap((entry) => NAMED.get(entry.toLowerCase()) ?? [entry])
      .map(parseRange);
  }

  contains(ip: string): boolean {
    if (!ipaddr.isValid(ip)) return false;
    const address = ipaddr.process(ip);
    return this.#ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
  }
}
