import type { Call, Refusal } from '@lobbypass/contracts';

/** The moments that bound one piece of work at a printer, in epoch milliseconds. */
export interface Times {
  /** No waiting goes on, and no sending begins, after this. */
  startBy: number;
  /** The outcome is settled by this, so that it can be committed and answered in time. */
  settleBy: number;
  /** A slow printer may go on taking a ticket until this. */
  drainBy: number;
}

const SENDING_RESERVE_MS = 1000;
const ANSWER_RESERVE_MS = 400;
const DRAIN_MS = 10_000;

export const timesOf = ({ deadline }: Call): Times => ({
  startBy: deadline - SENDING_RESERVE_MS,
  settleBy: deadline - ANSWER_RESERVE_MS,
  drainBy: deadline + DRAIN_MS,
});

export type Outcome = { state: 'PRINTED' | 'SENT' } | { state: 'FAILED' | 'UNKNOWN'; trouble: Refusal };

/** A printer that is ready for one ticket. */
export interface Connection {
  readonly answersStatus: boolean;
  readonly paperLow: boolean;
  /** Never rejects. FAILED promises that no byte left. It lets go of the printer soon after `cancel` aborts. */
  send(ticket: Buffer, cancel: AbortSignal): Promise<Outcome>;
  /** Resolves once the printer is free for someone else. */
  close(): Promise<void>;
}

/** The way to one physical printer, which several saved printers may share. */
export interface Route {
  /** The same for all of them. */
  readonly place: string;
  /** Refuses if the printer cannot take a ticket now. */
  open(): Promise<Connection>;
}
