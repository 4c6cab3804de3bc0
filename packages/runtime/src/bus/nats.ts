import type { ServiceName } from '@lobbypass/contracts';
import { connect, credsAuthenticator, ErrorCode, Events, type NatsConnection, type NatsError } from 'nats';
import type { NatsConfig } from '../config/servers.ts';
import type { Log } from '../log.ts';
import { StartupError } from '../startup-error.ts';
import { byDeadline, pause } from '../time.ts';
import { natsEvents } from './nats-events.ts';
import { natsRequests } from './nats-requests.ts';
import type { Transport } from './transport.ts';

const RECONNECT_MS = 250;
const FLUSH_AT_CLOSE_MS = 2000;

/** Waits for a server that is not up yet, but not for one that says no. */
async function dial(
  config: NatsConfig,
  service: ServiceName,
  log: Log,
  stopping: AbortSignal,
): Promise<NatsConnection> {
  for (let attempt = 0; ; attempt++) {
    stopping.throwIfAborted();
    try {
      return await connect({
        name: `lobbypass-${service}`,
        servers: config.servers,
        user: config.user,
        pass: config.password,
        token: config.token,
        authenticator: config.credentials ? credsAuthenticator(Buffer.from(config.credentials)) : undefined,
        tls: config.tls,
        // An inbox of its own lets NATS keep one service from reading the replies meant for another.
        inboxPrefix: `_INBOX_${service}`,
        ignoreClusterUpdates: true,
        maxReconnectAttempts: -1,
        reconnectTimeWait: RECONNECT_MS,
        ignoreAuthErrorAbort: true,
        timeout: 5000,
        pingInterval: 5000,
      });
    } catch (error) {
      const { code, message } = error as NatsError;
      if (code === (ErrorCode.AuthorizationViolation as string) || /TLS|CERT|SERVER_OPT_NA/.test(code)) {
        throw new StartupError(
          `The server in nats.url refused the connection (${message}). Check its credentials and TLS settings.`,
        );
      }
      if (attempt % 40 === 0) log.warn({ servers: config.servers, code }, 'Waiting for NATS');
      await pause(RECONNECT_MS, stopping);
    }
  }
}

export async function connectNats(
  config: NatsConfig,
  service: ServiceName,
  log: Log,
  stopping: AbortSignal,
): Promise<Transport> {
  const nats = await dial(config, service, log, stopping);
  let connected = true;

  void (async () => {
    for await (const { type, data, permissionContext } of nats.status()) {
      if (type === Events.Disconnect) log.warn('Lost NATS; reconnecting');
      if (type === Events.Reconnect) log.info('NATS is back');
      if (type === Events.Disconnect || type === Events.Reconnect) connected = type === Events.Reconnect;
      if (type === Events.Error) log.error({ data, permissionContext }, 'NATS refused something');
    }
  })();

  const isConnected = (): boolean => connected && !nats.isClosed();
  return {
    get connected() {
      return isConnected();
    },
    ...natsRequests(nats, `_INBOX_${service}`, isConnected, log),
    ...natsEvents(nats, config.replicas, isConnected, log),
    signal: (signal) => void (isConnected() && nats.publish(signal)),
    onSignal(signal, listener) {
      const subscription = nats.subscribe(signal, { callback: () => listener() });
      return { close: () => subscription.unsubscribe() };
    },
    async close() {
      if (isConnected()) await byDeadline(Date.now() + FLUSH_AT_CLOSE_MS, nats.flush(), () => {}).catch(() => {});
      await nats.close();
    },
  };
}
