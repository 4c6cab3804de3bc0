import { defaultRouterPort, Router, routers, seesSite, type OutputOf, type RouterFields } from '@lobbypass/contracts';
import { withinSites, type Host, type Secrets } from '@lobbypass/runtime';
import { keepOneDefault, requireAllowedAddress } from '../devices/device-rules.ts';
import type { Kind } from '../editing/kind.ts';
import { siteOfDevice } from '../editing/rules.ts';
import { RouterEntity, type RouterRow } from '../entities.ts';

export const routerKind = ({
  config,
  secrets,
}: Host): Kind<RouterRow, OutputOf<typeof routers.get>, { site?: number }, RouterFields> => ({
  resource: routers,
  entity: RouterEntity,
  topic: 'router',
  fieldNames: { sealedPassword: 'apiPassword', revision: null },
  present: (row) => ({ ...Router.parse(row), nextNumberAsRead: row.nextNumber }),
  siteOf: ({ site }) => site,
  isVisible: ({ site }, caller) => seesSite(caller, site),
  listed: (caller, { site }) => withinSites(caller, site),

  async decide({ apiPassword, nextNumberAsRead, ...fields }, stored, edit) {
    if (fields.address !== stored?.address) requireAllowedAddress(fields.address, config);
    return {
      ...fields,
      port: fields.port ?? defaultRouterPort(fields.tls),
      sealedPassword: sealIfNew(secrets, apiPassword, stored?.sealedPassword),
      nextNumber:
        (stored && fields.nextNumber === nextNumberAsRead ? undefined : fields.nextNumber) ?? stored?.nextNumber ?? 1,
      profiles: fields.profiles ?? stored?.profiles ?? [],
      site: await siteOfDevice(edit, fields.site, stored?.site),
      revision: (stored?.revision ?? 0) + 1,
    };
  },

  patched: ({ port, nextNumber, nextNumberAsRead, profiles, ...item }, changes) => ({
    ...item,
    // A default port is left out, so that it follows `tls`.
    ...(port !== defaultRouterPort(item.tls) && { port }),
    ...changes,
    // To a PUT, null would mean "keep" for these two.
    ...(changes.nextNumber === null && { nextNumber: 1 }),
    ...(changes.profiles === null && { profiles: [] }),
  }),

  afterSave: (row, _, edit) => keepOneDefault('router', row, edit),
});

/** Sealing never gives the same text twice, so the same password sealed anew would pass for a change. */
function sealIfNew(secrets: Secrets, password: string | null | undefined, sealed: string | undefined): string {
  const isKept = sealed !== undefined && (password == null || password === secrets.unseal(sealed));
  return isKept ? sealed : secrets.seal(password ?? '');
}
