import { execFile } from 'node:child_process';
import { parseQuartz, type Closable, type Config, type Log } from '@lobbypass/runtime';

/** Runs `lobbypass backup` at each `backup.cron`, as a process of its own, since SQLite would block this one. */
export function scheduleBackups(config: Config, log: Log): Closable {
  if (config.backupCron === undefined) return { close() {} };
  const closing = new AbortController();
  const options = {
    cwd: config.folder,
    // The properties file may have been edited since the start. The data that is in use is what counts.
    env: { ...process.env, DATA_DIR: config.dataDir, SECRET_KEY: config.secretKey },
    signal: closing.signal,
    windowsHide: true,
  };

  const schedule = parseQuartz(config.backupCron);
  schedule.schedule(
    () =>
      new Promise<void>((resolve) => {
        execFile(process.execPath, [...process.argv.slice(1, 2), 'backup'], options, (error, output, complaint) => {
          if (!error) log.info(output.trim());
          else if (!closing.signal.aborted) {
            log.warn({ reason: complaint.trim() || error.message }, 'The scheduled backup was not made');
          }
          resolve();
        });
      }),
  );
  return {
    close() {
      schedule.stop();
      closing.abort();
    },
  };
}
