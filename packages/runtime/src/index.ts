export { AddressRanges } from './config/address-ranges.ts';
export { loadConfig, type Config } from './config/config.ts';
export { parseQuartz } from './config/quartz.ts';
export { PROPERTIES_FILE, type Environment } from './config/settings-source.ts';

export type { Host, Service } from './process/host.ts';
export { runServices } from './process/run-services.ts';
export { StartupError } from './startup-error.ts';

export type { Bus } from './bus/bus.ts';
export { backgroundCall, handle, type Handler } from './bus/handler.ts';

export { sqliteFile } from './store/connect.ts';
export { MAX_INSERT_ROWS, type Database, type Rows, type Tables, type Transaction } from './store/database.ts';
export { isDuplicate } from './store/errors.ts';
export { settleFact, swapFact } from './store/facts.ts';
export { Lease, withLease } from './store/leases.ts';
export type { Migration } from './store/migrations.ts';
export { once, type Attempt } from './store/once.ts';
export { connectDatabase, openDatabase, type Storage } from './store/open.ts';
export { column } from './store/columns.ts';
export { pruneRows } from './store/prune.ts';
export { plainRows, toColumns } from './store/plain-rows.ts';
export { findPage, given, requireSortable, withinSites } from './store/paging.ts';

export { describeSocketError, isDeviceAddressAllowed, resolveDevice } from './devices/address.ts';
export { BREAKER_OPEN_MS } from './devices/breakers.ts';
export { DeviceHealth } from './devices/health.ts';
export { pollDevices } from './devices/poll.ts';
export type { Sighting } from './devices/states.ts';

export { createLog, describeError, type Log } from './log.ts';
export { startLoop, Tasks, type Closable, type Loop } from './loop.ts';
export type { Metrics } from './metrics.ts';
export { findSecretKey, KEY_FILE, KEY_PROOF_FACT, Secrets, sha256 } from './secrets.ts';
export { byDeadline, pause, toInstant } from './time.ts';
