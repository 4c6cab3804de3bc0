import { isRefusal, listDevices, type Call, type DeviceKind } from '@lobbypass/contracts';
import { backgroundCall } from '../bus/handler.ts';
import { startLoop, type Closable } from '../loop.ts';
import type { Host } from '../process/host.ts';
import type { Database } from '../store/database.ts';
import { settleFact, swapFact } from '../store/facts.ts';

const DEVICES_AT_ONCE = 32;
const LOOK_EVERY_MS = 1000;

/** Under `devices.poll`, one replica a round calls `check` for every device of a kind. `check` records what it finds. */
export function pollDevices(
  { config, bus, log }: Host,
  db: Database,
  kind: DeviceKind,
  check: (id: number, call: Call) => Promise<unknown>,
): Closable {
  const { pollMs } = config.devices;
  if (pollMs === undefined) return { close() {} };

  async function claimRound(everyMs: number): Promise<boolean> {
    const last = await settleFact(db, 'last-poll', '0');
    return Math.abs(Date.now() - Number(last)) >= everyMs && swapFact(db, 'last-poll', last, String(Date.now()));
  }

  return startLoop({
    name: `poll ${kind}s`,
    log,
    everyMs: LOOK_EVERY_MS,
    async run(closing) {
      if (!(await claimRound(pollMs))) return;
      const waiting = (await bus.ask(listDevices, {}, backgroundCall())).filter((device) => device.kind === kind);
      const worker = async (): Promise<void> => {
        for (let device = waiting.pop(); device && !closing.aborted; device = waiting.pop()) {
          await check(device.id, backgroundCall()).catch((err: unknown) => {
            if (!isRefusal(err)) log.warn({ err }, `Could not check a ${kind}`);
          });
        }
      };
      await Promise.all(Array.from({ length: DEVICES_AT_ONCE }, worker));
    },
  });
}
