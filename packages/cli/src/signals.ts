import { once } from 'node:events';

/** Under the 30 s that Kubernetes allows by default. */
const SHUTDOWN_LIMIT_MS = 25_000;

/** Aborts at the first SIGINT or SIGTERM. From then on the process has a limited time to end by itself. */
export function onShutdownSignal(graceMs = 0): { signal: AbortSignal; received: Promise<unknown> } {
  const controller = new AbortController();
  // Later signals are ignored: on Ctrl-C under npm, one comes from the terminal and another from npm.
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => controller.abort());
  const received = once(controller.signal, 'abort');
  void received.then(() =>
    setTimeout(() => {
      console.error('Lobbypass did not stop in time. Unfinished work is recovered at the next start.');
      process.exit(1);
    }, graceMs + SHUTDOWN_LIMIT_MS).unref(),
  );
  return { signal: controller.signal, received };
}
