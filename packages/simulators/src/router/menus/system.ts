import { repeat, under, write, type Command, type Commands, type Row } from '../command.ts';
import { printable } from '../menu.ts';
import type { RouterState } from '../state.ts';
import { wallClock } from '../time.ts';

const ROUTES: Row[] = [
  { '.id': '*30000001', 'dst-address': '0.0.0.0/0', gateway: '127.0.0.254', distance: 1, scope: 30, static: true },
  { '.id': '*30000002', 'dst-address': '127.1.0.0/16', gateway: 'guests', distance: 0, scope: 10, dynamic: true },
].map((route) => ({ ...route, 'target-scope': 10, active: true, disabled: false }));

const BRIDGE_PORTS: Row[] = ['ether2', 'ether3', 'wlan1'].map((port, index) => ({
  '.id': `*${index + 1}`,
  interface: port,
  bridge: 'guests',
  priority: '0x80',
  'path-cost': 10,
  disabled: false,
}));

function resource(state: RouterState): Row {
  return {
    uptime: state.duration((Date.now() - state.bootedAt) / 1000),
    version: `${state.settings.version} (stable)`,
    'free-memory': 201_326_592,
    'total-memory': 268_435_456,
    'cpu-count': 1,
    'cpu-load': 2,
    'architecture-name': 'arm',
    'board-name': 'Simulator',
    platform: 'MikroTik',
  };
}

function packages({ settings: { dialect, version } }: RouterState): Row[] {
  const names = dialect === 'none' ? ['routeros'] : ['routeros', 'user-manager'];
  return names.map((name, index) => ({ '.id': `*${index + 1}`, name, version, disabled: false }));
}

function clock(state: RouterState): Row {
  const { date, time, offset } = wallClock(state.now(), state.settings);
  return { time, date, 'time-zone-name': state.settings.timeZone, 'gmt-offset': offset };
}

/** Made as they are sent, so that millions of rows cost no memory. */
function* log(state: RouterState): Generator<Row> {
  const { time } = wallClock(state.now(), state.settings);
  for (let line = 1; line <= state.settings.logRows; line++) {
    const id = `*${line.toString(16).toUpperCase()}`;
    yield { '.id': id, time, topics: 'hotspot,info', message: `simulated log entry ${line}` };
  }
}

/** Makes its answers up: no packet is sent. */
const ping: Command = {
  kind: 'read',
  args: ['address', 'count', 'interval', 'size'],
  run(request, state) {
    const host = request.required('address');
    const count = request.count('count') ?? (state.settings.endlessPing ? Infinity : 4);
    const row = (seq: number): Row => ({ seq, host, size: 56, ttl: 64, time: '1ms', sent: seq + 1, received: seq + 1 });
    return repeat(request, state, row, count);
  },
};

const fixed = (menu: string, rows: (state: RouterState) => Iterable<Row>): Commands => under(menu, printable(rows));

export const system: Commands = {
  ...fixed('/system/resource', (state) => [resource(state)]),
  ...fixed('/system/identity', ({ settings }) => [{ name: settings.identity }]),
  '/system/identity/set': write(['name'], (request, state) => state.configure({ identity: request.required('name') })),
  ...fixed('/system/package', packages),
  ...fixed('/system/clock', (state) => [clock(state)]),
  '/system/reboot': write([], () => ({ reboot: true })),
  ...fixed('/radius', () => [{ '.id': '*1', service: 'hotspot', address: '127.0.0.1', disabled: false }]),
  ...fixed('/radius/incoming', ({ settings }) => [{ accept: settings.acceptsDisconnects, port: 3799 }]),
  '/radius/incoming/set': write(['accept'], (request, state) =>
    state.configure({ acceptsDisconnects: request.boolean('accept') }),
  ),
  ...fixed('/ip/route', () => ROUTES),
  ...fixed('/interface/bridge/port', () => BRIDGE_PORTS),
  ...fixed('/log', log),
  '/ping': ping,
};
