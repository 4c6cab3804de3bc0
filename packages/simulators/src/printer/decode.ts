import { given } from '../given.ts';
import { Interpreter } from './interpreter.ts';
import { decodeDefaults, type DecodeOptions } from './options.ts';
import { Parser } from './parser.ts';
import type { Ticket } from './ticket.ts';

export interface DecodedPaper {
  readonly tickets: Ticket[];
  /** In hex. */
  readonly unknownCommands: string[];
  /** In hex: those that need the start of a line and came in the middle of one. */
  readonly ignoredCommands: string[];
}

/** What a printer would make of these bytes. */
export function decodeEscPos(bytes: Uint8Array, options: DecodeOptions = {}): DecodedPaper {
  const decoded: DecodedPaper = { tickets: [], unknownCommands: [], ignoredCommands: [] };
  const interpreter = new Interpreter(
    { ...decodeDefaults, ...given(options) },
    {
      ticket: (ticket) => decoded.tickets.push(ticket),
      unknown: (command) => decoded.unknownCommands.push(command),
      ignored: (command) => decoded.ignoredCommands.push(command),
    },
  );
  for (const token of new Parser().read(Buffer.from(bytes))) interpreter.run(token);
  interpreter.finish();
  return decoded;
}
