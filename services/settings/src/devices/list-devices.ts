import { DEVICE_KINDS, listDevices, type Caller, type DeviceKind, type OutputOf } from '@lobbypass/contracts';
import { handle, type Database, type Handler } from '@lobbypass/runtime';

type Listed = OutputOf<typeof listDevices>[number];

async function devicesOf(db: Database, kind: DeviceKind, { sites }: Caller): Promise<Listed[]> {
  const query = db
    .table(`${kind}s as device`)
    .join('settings_sites as home', 'home.id', 'device.site')
    .orderBy('device.id');
  const rows = await (sites ? query.whereIn('device.site', sites) : query).select<Omit<Listed, 'kind'>[]>(
    'device.id',
    'device.name',
    'device.site',
    'home.name as siteName',
  );
  return rows.map((row) => ({ ...row, kind }));
}

export const handleListDevices = (db: Database): Handler =>
  handle(
    listDevices,
    async (_, { caller }) => (await Promise.all(DEVICE_KINDS.map((kind) => devicesOf(db, kind, caller)))).flat(),
    { quiet: true },
  );
