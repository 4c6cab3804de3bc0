import { isRefusal, type Call, type Refusal } from '@lobbypass/contracts';
import { backgroundCall } from '@lobbypass/runtime';
import type { BatchRow } from '../storage.ts';

// What issuing a batch and printing it have in common.

export const RETRY_MS = 1000;

/** A step of the batch's work, in the name of whoever asked for it. */
export const callFor = ({ caller, requestId }: BatchRow, timeoutMs?: number): Call =>
  backgroundCall({ caller, requestId, ...(timeoutMs && { deadline: Date.now() + timeoutMs }) });

/** Trouble that passes by itself, so the batch waits rather than fails. */
export const isPassing = (error: Refusal): boolean =>
  isRefusal(
    error,
    'router-unreachable',
    'printer-busy',
    'service-unavailable',
    'outcome-unknown',
    'overloaded',
    'in-progress',
  );
