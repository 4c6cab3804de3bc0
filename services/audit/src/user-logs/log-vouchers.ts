import { recognize, type CloudEvent } from '@lobbypass/contracts';
import type { Transaction } from '@lobbypass/runtime';
import { fit, insertAll } from '../columns.ts';

/** Several times what the longest username takes when sealed. */
const MAX_SEALED_LENGTH = 2000;

/** Adds a user log for each voucher issued. Give it only events new to the trail, so that a deleted log stays so. */
export async function logVouchers(tx: Transaction, events: CloudEvent[]): Promise<void> {
  const rows = events.map(recognize).flatMap((event) => {
    if (event?.type !== 'voucher.issued' || event.site === null) return [];
    const { voucher, username, sealedUsername, profile, router, printer, ticket } = event.data;
    return {
      created: Date.parse(event.time),
      username: fit(username),
      sealed_username: sealedUsername && sealedUsername.length <= MAX_SEALED_LENGTH ? sealedUsername : null,
      profile: fit(profile),
      router: fit(router),
      printer: printer && fit(printer),
      ticket: ticket && fit(ticket),
      actor: fit(event.actor),
      voucher,
      site: event.site,
    };
  });
  await insertAll(tx, 'user_logs', rows, (row) => row.sealed_username?.length ?? 0);
}
