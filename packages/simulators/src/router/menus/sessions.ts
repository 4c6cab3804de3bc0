import type { Commands, Row } from '../command.ts';
import { closeSession, VISIT } from '../guests.ts';
import { onEach, readable, removal, type Menu } from '../menu.ts';
import type { Session } from '../records.ts';
import type { RouterState } from '../state.ts';
import { userColumn } from './users.ts';

/** Removing a session only deletes the accounting record: the guest stays online. */
export function sessionCommands(ownFields: (session: Session, state: RouterState) => Row): Commands {
  const menu: Menu<Session> = {
    ...userColumn,
    table: (state) => state.sessions,
    view: (session, state) => ({
      user: userColumn.show(session.userId, state),
      'acct-session-id': `8${session.id.slice(1).toLowerCase().padStart(7, '0')}`,
      'calling-station-id': session.mac,
      ...ownFields(session, state),
      status: session.endedAt === undefined ? 'start,interim' : 'start,stop,interim',
      uptime: state.duration(VISIT.uptime),
      download: VISIT.download,
      upload: VISIT.upload,
      active: session.endedAt === undefined,
    }),
  };
  return {
    ...readable(menu),
    remove: removal(menu),
    'close-session': onEach(menu, [], (session, state) => closeSession(state, session)),
  };
}
