import {
  ByRouter,
  issueVoucher,
  listProfiles,
  PrintAnswer,
  ProfilesAnswer,
  RunAnswer,
  runCommand,
  RunFields,
  VoucherFields,
} from '@lobbypass/contracts';
import type { z } from 'zod';
import { ADMIN, DESK } from '../access/rules.ts';
import { parametersBody } from '../http/bodies.ts';
import { route, type Exchange, type Route } from '../http/route.ts';

interface LegacyCommand<Input, Output> extends Pick<Route, 'path' | 'summary' | 'access' | 'acts' | 'repeatable'> {
  input: z.ZodType<Input>;
  output: z.ZodType<Output>;
  failure: (message: string) => NoInfer<Output>;
  run: (input: Input, ask: Exchange['ask']) => Promise<NoInfer<Output>>;
}

/** HotSpotWeb's commands take GET or POST, and tell of a failure in a body of their own shape. */
function legacyCommand<Input, Output extends object>(command: LegacyCommand<Input, Output>): Route[] {
  const { input, output, failure, run, ...declared } = command;
  const shared = {
    ...declared,
    answers: { schema: output },
    refusalBody: ({ message }: { message: string }) => failure(message),
  };
  return [
    route({
      ...shared,
      method: 'GET',
      query: input,
      handle: async ({ query, ask }) => ({ body: await run(query, ask) }),
    }),
    route({
      ...shared,
      method: 'POST',
      body: parametersBody(input),
      handle: async ({ body, ask }) => ({ body: await run(body, ask) }),
    }),
  ];
}

export const commandRoutes: Route[] = [
  ...legacyCommand({
    path: '/api/print',
    summary: 'Make a user on the router and print its ticket',
    access: DESK,
    acts: true,
    repeatable: true,
    input: VoucherFields.omit({ print: true }),
    output: PrintAnswer,
    failure: (message) => ({ ok: false, message, username: null, password: null }),
    async run(fields, ask) {
      const { username, password, printProblem, warning } = await ask(issueVoucher, { ...fields, print: true });
      // Without a ticket the user still works, so the desk can write it down for the guest.
      const notes = [printProblem && `${printProblem.message} The voucher itself was made.`, warning?.message];
      return { ok: !printProblem, message: notes.filter(Boolean).join(' ') || null, username, password };
    },
  }),
  ...legacyCommand({
    path: '/api/profiles',
    summary: "List the names of a router's profiles",
    access: DESK,
    input: ByRouter,
    output: ProfilesAnswer,
    failure: (message) => ({ profiles: null, ok: false, message }),
    async run(fields, ask) {
      const { profiles } = await ask(listProfiles, fields);
      return { profiles: profiles.map(({ name }) => name), ok: true, message: null };
    },
  }),
  ...legacyCommand({
    path: '/api/run',
    summary: 'Run a RouterOS API command',
    access: ADMIN,
    acts: true,
    input: RunFields,
    output: RunAnswer,
    failure: (message) => ({ ok: false, message, result: [] }),
    async run(fields, ask) {
      const { rows, cutShort } = await ask(runCommand, fields);
      return { ok: cutShort === null, message: cutShort, result: rows };
    },
  }),
];
