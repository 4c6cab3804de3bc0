import { existsSync } from 'node:fs';
import { storage, verifyTrail } from '@lobbypass/audit';
import type { TrailHead } from '@lobbypass/contracts';
import {
  connectDatabase,
  describeError,
  findSecretKey,
  Secrets,
  sqliteFile,
  StartupError,
  type Config,
} from '@lobbypass/runtime';

const EXIT_FINDING = 2;
const SAME_SETTINGS = 'Run this in the folder of the audit service, with its settings.';

/** Reads the database itself, so that it takes no running service's word. */
export async function verify(config: Config, earlier: TrailHead | undefined): Promise<void> {
  const place = config.mysql ? 'the database in database.url' : sqliteFile(config.dataDir, 'audit');
  if (!config.mysql && !existsSync(place)) throw new StartupError(`There is no ${place}. ${SAME_SETTINGS}`);
  const key = findSecretKey(config);
  if (key === undefined) throw new StartupError(`The trail cannot be checked without secret.key. ${SAME_SETTINGS}`);

  const db = await connectDatabase(config, storage);
  const { head, finding } = await verifyTrail(db, new Secrets(key), earlier)
    .catch((error: unknown) => {
      throw new StartupError(`Cannot read the trail in ${place}: ${describeError(error)}`, { cause: error });
    })
    .finally(() => db.close());

  if (finding?.kind === 'wrong-key') throw new StartupError(`${finding.message} ${SAME_SETTINGS}`);
  if (finding) {
    console.log(`The trail is NOT intact. ${finding.message}\nChecked up to: ${head.sequence}:${head.hash}`);
    process.exitCode = EXIT_FINDING;
    return;
  }
  const extension = earlier ? ', and it holds the given head' : '';
  console.log(`The trail is intact up to entry ${head.sequence}${extension}.\nHead: ${head.sequence}:${head.hash}`);
}
