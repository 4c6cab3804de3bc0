import {
  checkRouter,
  checkRouterDraft,
  chooseRouter,
  defaultRouterPort,
  isRefusal,
  type Call,
  type Finding,
  type Refusal,
  type RouterAccess,
  type RouterCheck,
  type RouterDraft,
} from '@lobbypass/contracts';
import { handle, type Handler } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import type { RouterProfile } from '../dialects/dialect.ts';
import { fault, fine, quoted } from '../dialects/findings.ts';
import { isNotPermitted } from '../routeros/errors.ts';
import { Talk } from '../routeros/talk.ts';
import { storeProfiles } from './profiles.ts';
import { explain, sightingOf } from './refusals.ts';
import { readVersion, review, rightsFault } from './review.ts';
import { RouterSession } from './session.ts';

interface Examination extends Omit<RouterCheck, 'ok'> {
  profiles: RouterProfile[];
  /** What stopped the check before its end. */
  stoppedBy?: Refusal;
}

function findingOf({ code, message }: Refusal, router: RouterAccess): Finding {
  if (code === 'router-login-refused') {
    return fault(
      'login',
      `The router refused the login of ${router.apiUser}. Check the password, and that the user's group has the api policy.`,
      `/user set [find name=${quoted(router.apiUser)}] password=…`,
    );
  }
  if (code === 'package-missing') {
    const name = router.backend === 'HOTSPOT' ? 'hotspot' : 'user-manager';
    return fault(
      'package',
      `${message} If it is not listed under /system package, upload its .npk file first.`,
      `/system package enable ${name}\n/system reboot`,
    );
  }
  if (code !== 'router-unreachable') return fault('connection', message, null);
  const service = router.tls ? 'api-ssl' : 'api';
  const advice = `Port ${router.port} must be that of the service ${service}, which is ${defaultRouterPort(router.tls)} unless it was moved.`;
  return fault('connection', `${message} ${advice}`, `/ip service enable ${service}`);
}

/** On a new connection, so that the login is really tried. */
async function examine({ links }: Context, router: RouterAccess, call: Call): Promise<Examination> {
  const found: Examination = { version: null, dialect: null, profiles: [], findings: [] };
  const dialling = links.dial(router);
  try {
    const talk = new Talk(await dialling, call);
    found.findings.push(fine('login', `Logged in as ${router.apiUser}.`));
    const session = await RouterSession.begin(router, talk, { profiles: {} });
    [found.profiles, found.version] = await Promise.all([session.loadProfiles(), readVersion(session)]);
    found.dialect = session.dialect.name;
    found.findings.push(fine('package', `Vouchers go to ${found.dialect}.`));
    found.findings.push(...(await review(session, found.profiles)));
  } catch (cause) {
    const error = explain(cause, router);
    if (!isRefusal(error) || error.code === 'internal') throw error;
    found.findings.push(isNotPermitted(cause) ? rightsFault(router) : findingOf(error, router));
    found.stoppedBy = error;
  } finally {
    dialling.then(
      (connection) => connection.close(),
      () => {},
    );
  }
  return found;
}

const verdict = (found: Examination): RouterCheck => ({
  ...found,
  ok: found.findings.every(({ level }) => level !== 'ERROR'),
});

async function fromDraft(
  { bus, secrets }: Context,
  { id, apiPassword, ...draft }: RouterDraft,
  call: Call,
): Promise<RouterAccess> {
  const saved = id === undefined ? undefined : await bus.ask(chooseRouter, { router: id }, call);
  return {
    ...draft,
    id: 0,
    revision: 0,
    profiles: [],
    port: draft.port ?? defaultRouterPort(draft.tls),
    sealedPassword: apiPassword == null && saved ? saved.sealedPassword : secrets.seal(apiPassword ?? ''),
    site: saved?.site ?? { id: 0, name: '', timeZone: 'system', language: 'en' },
  };
}

export const checkHandlers = (context: Context): Handler[] => [
  handle(checkRouter, async ({ id }, call) => {
    const router = await context.bus.ask(chooseRouter, { router: id }, call);
    context.links.health.breakers.reset(id);
    const found = await examine(context, router, call);
    await context.links.health.states.record(call, router, sightingOf(found.stoppedBy) ?? { state: 'UP' });
    if (found.dialect) await storeProfiles(context, router, found.profiles, call);
    return verdict(found);
  }),
  handle(checkRouterDraft, async (draft, call) =>
    verdict(await examine(context, await fromDraft(context, draft, call), call)),
  ),
];
