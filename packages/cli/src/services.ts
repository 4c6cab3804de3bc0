import type { ServiceName } from '@lobbypass/contracts';
import type { Service } from '@lobbypass/runtime';

// In starting order: each after those that it asks. A process loads only the code of the services that it runs.
const LOADERS: Record<ServiceName, () => Promise<Service>> = {
  audit: async () => (await import('@lobbypass/audit')).audit,
  settings: async () => (await import('@lobbypass/settings')).settings,
  printing: async () => (await import('@lobbypass/printing')).printing,
  usermanager: async () => (await import('@lobbypass/usermanager')).usermanager,
  gateway: async () => (await import('@lobbypass/gateway')).gateway,
};

export const loadServices = (names: readonly ServiceName[]): Promise<Service[]> =>
  Promise.all(
    Object.entries(LOADERS)
      .filter(([name]) => names.includes(name as ServiceName))
      .map(([, load]) => load()),
  );
