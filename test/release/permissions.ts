import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as contracts from '@lobbypass/contracts';
import { connect } from 'nats';
import { ROOT } from './pack.ts';

const isCommand = (value) => typeof value?.subject === 'string' && value.subject.startsWith('cmd.');

/** Every command, with how source code names it: `chooseRouter`, or `sites` and `get`. */
export const COMMANDS = Object.entries(contracts).flatMap(([name, value]) =>
  isCommand(value)
    ? [{ name, ...value }]
    : Object.entries(value).flatMap(([verb, inner]) => (isCommand(inner) ? [{ name, verb, ...inner }] : [])),
);

function sourceOf(folder: string) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file))
    .map((file) => readFileSync(join(ROOT, folder, file), 'utf8'))
    .join('\n');
}

/** The subjects of other services' commands that a service's source names. */
export function askedBy(service: string) {
  const own = sourceOf(`services/${service}/src`);
  const source = own + (own.includes('pollDevices(') ? sourceOf('packages/runtime/src/devices') : '');
  const imported = source.match(/import \{[^}]*\} from '@lobbypass\/contracts'/g).join();
  // The gateway makes routes for all the verbs of a collection.
  const isUsed = ({ name, verb }) => !verb || service === 'gateway' || source.includes(`${name}.${verb}`);
  return COMMANDS.filter((command) => command.service !== service && isUsed(command))
    .filter(({ name }) => new RegExp(`\\b${name}\\b`).test(imported))
    .map(({ subject }) => subject);
}

/** Signs in to NATS as a service, tries each subject, and returns those that the server did not refuse. */
export async function allowed(server: string, user: string, pass: string, action: string, subjects: string[]) {
  const nats = await connect({ servers: server, user, pass, reconnect: false });
  const refused = new Set();
  const LAST = 'no.such.subject';
  const heardAll = (async () => {
    for await (const { permissionContext } of nats.status()) {
      if (permissionContext?.subject === LAST) return;
      refused.add(permissionContext?.subject);
    }
  })();
  for (const subject of subjects) {
    if (action === 'publish') nats.publish(subject);
    else nats.subscribe(subject, { callback: () => {} }).unsubscribe();
  }
  nats.publish(LAST);
  await heardAll;
  await nats.close();
  return subjects.filter((subject) => !refused.has(subject));
}
