import { backgroundCall, startLoop, type Closable, type Log } from '@lobbypass/runtime';
import type { Ledger } from './ledger.ts';

const SWEEP_EVERY_MS = 2000;
const JOBS_A_ROUND = 50;

/** Settles the jobs that a dead process left QUEUED. It never prints: their guests were told long ago. */
export const sweepJobs = (ledger: Ledger, log: Log): Closable =>
  startLoop({
    name: 'sweep print jobs',
    log,
    everyMs: SWEEP_EVERY_MS,
    async run() {
      const jobs = await ledger.overdue(JOBS_A_ROUND);
      for (const job of jobs) await ledger.bury(job, backgroundCall());
      return jobs.length === JOBS_A_ROUND;
    },
  });
