import { Refusal, type RefusalCode } from '@lobbypass/contracts';
import type { Sighting } from '@lobbypass/runtime';

// Everything that a receptionist is told about a printer.

function trouble(code: RefusalCode, printer: string, rest: string): Refusal {
  return new Refusal(code, `The printer "${printer}" ${rest}`, { details: { printer } });
}

export const unreachable = (printer: string, why: string): Refusal =>
  trouble('printer-unreachable', printer, `cannot be reached: ${why}. Check that it is switched on and connected.`);

export const fellSilent = (printer: string): Refusal =>
  trouble(
    'printer-unreachable',
    printer,
    'has stopped answering. Switch it off and on again. If it was replaced, ask an administrator to run its check.',
  );

export const busy = (printer: string): Refusal =>
  trouble('printer-busy', printer, 'is busy, and this ticket could not be sent in time. Print it again in a moment.');

export const paperOut = (printer: string): Refusal =>
  trouble('paper-out', printer, 'reports paper out. Put in a new roll, then print again.');

export const coverOpen = (printer: string): Refusal =>
  trouble('cover-open', printer, 'reports cover open. Close the cover, then print again.');

export const faulty = (printer: string, what: string): Refusal => trouble('printer-error', printer, what);

export const unconfirmed = (printer: string, why: string): Refusal =>
  trouble(
    'print-unconfirmed',
    printer,
    `may or may not have printed the ticket: ${why}. Look at the printer, and reprint if no whole ticket came out.`,
  );

export const interrupted = (printer: string): Refusal =>
  trouble('service-unavailable', printer, 'was sent nothing, because Lobbypass was interrupted. Print again.');

export const forbiddenAddress = (printer: string, { problem }: Refusal): Refusal =>
  new Refusal(problem.code, `The printer "${printer}" cannot be used. ${problem.message}`, {
    details: { ...problem.details, printer },
  });

export const paperLow = (printer: string): Sighting => ({
  state: 'WARNING',
  code: 'paper-low',
  message: `The printer "${printer}" is low on paper. Have a new roll ready.`,
});
