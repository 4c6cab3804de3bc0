import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrintAnswer, SERVICES } from '@lobbypass/contracts';
import { loadConfig, runServices, StartupError, type Closable, type Environment } from '@lobbypass/runtime';
import { renderTicket } from '@lobbypass/simulators';
import { apiAt, openChain, type Hotel } from './demo/chain.ts';
import { showingPaper } from './demo/paper.ts';
import { loadServices } from './services.ts';
import { onShutdownSignal } from './signals.ts';

/** The whole product on simulated devices and throw-away data, until a signal ends it. */
export async function demo({ SERVER_PORT, SERVER_ADDRESS, LOG_LEVEL }: Environment): Promise<void> {
  const { received } = onShutdownSignal();
  const folder = mkdtempSync(join(tmpdir(), 'lobbypass-demo-'));
  const owned: Closable[] = [{ close: () => rmSync(folder, { recursive: true, force: true }) }];
  try {
    // Nothing else is taken from the environment, so that a real database or bus is never touched.
    const config = loadConfig(folder, {
      SERVER_PORT,
      SERVER_ADDRESS: SERVER_ADDRESS || '127.0.0.1',
      LOG_LEVEL: LOG_LEVEL || 'warn',
      DEVICES_NETWORKS: 'loopback',
    });
    const hotels: Hotel[] = [];
    const services = (await loadServices(SERVICES)).map((service) =>
      service.name === 'gateway' ? showingPaper(service, hotels) : service,
    );
    const running = await runServices(config, services);
    owned.push(running);

    const url = `http://127.0.0.1:${running.port}`;
    const api = apiAt(url);
    hotels.push(...(await openChain(api, (device) => owned.splice(1, 0, device))));

    const color = process.stdout.isTTY && process.stdout.hasColors();
    for (const { name, printer } of hotels) {
      printer.onTicket((ticket) =>
        console.log(`\nThe simulated printer of ${name} received:\n${renderTicket(ticket, { color })}`),
      );
    }

    const request = '/api/print?profile=1day';
    console.log(`GET ${request}`);
    const answer = PrintAnswer.parse(await api('GET', request));
    if (!answer.ok) throw new StartupError(`The demo could not issue a voucher: ${answer.message}`);
    console.log(`\n${JSON.stringify(answer)}

Lobbypass is running with two simulated hotels. Nothing is kept; Ctrl-C ends it.

  Front desk     ${url}/
  API reference  ${url}/api/docs
  Print another  curl "${url}${request}"
`);
    await received;
  } finally {
    for (const resource of owned.toReversed()) await resource.close();
  }
}
