import { EntitySchema } from '@mikro-orm/core';
import type { Batch, Caller, Problem, RouterAccess, VoucherState } from '@lobbypass/contracts';
import { column, type Storage } from '@lobbypass/runtime';
import { migrations } from './migrations.ts';

/** Where a user is, or is meant to be. */
export interface Place {
  router: number;
  backend: RouterAccess['backend'];
  username: string;
}

/** A whole voucher: its row is written only after the router holds the user and its plan. */
export interface VoucherRow extends Place {
  id: number;
  created: number;
  site: number;
  routerName: string;
  /** What its user's comment holds, by which we know the user as ours. */
  marker: string;
  routerUserId: string;
  sealedPassword: string;
  usernameIsPassword: boolean;
  state: VoucherState;
  /** Set before the router is told, and cleared when it has been. */
  ending: 'EXPIRED' | 'REVOKED' | null;
  endingActor: string | null;
  stillOnline: boolean;
  /** When the sweeper must look at it. */
  due: number | null;
  profile: string;
  profileLabel: string;
  validitySeconds: number | null;
  validUntil: number | null;
  devices: number | null;
  note: string | null;
  /** Username and note, folded for searching. */
  search: string;
  batch: number | null;
  /** Of the request that made it. Null within a batch. */
  reference: string | null;
  actor: string;
}

/** A user that we are about to make. One that outlives its maker is undone. */
export interface IntentRow extends Place {
  marker: string;
  /** The request or batch that it is for. Null once it has been undone and only waits for a second look. */
  owner: string | null;
  /** Identifies the user on routers that keep no comments. Null if the password is the name. */
  passwordDigest: string | null;
  /** The id of the previous user of this name, once we have begun to remove it. */
  evicting: string | null;
  due: number;
}

export interface BatchRow {
  id: number;
  created: number;
  site: number;
  router: number;
  routerName: string;
  reference: string;
  caller: Caller;
  requestId: string;
  state: Batch['state'];
  count: number;
  issued: number;
  problem: Problem | null;
  profile: string;
  validUntil: number | null;
  devices: number | null;
  note: string | null;
  /** When to work on it next. Null when nothing is left to do. */
  due: number | null;
  /** When it last got further. */
  progressed: number;
  printState: Batch['printState'];
  /** Names one run of printing, whose tickets are each sent at most once. */
  printRun: string | null;
  printer: number | null;
  printerName: string | null;
  ticket: number | null;
  ticketName: string | null;
  printed: number;
  printProblem: Problem | null;
}

const { id, text, whole, flag, big, json } = column;
const nullable = true;

export const Vouchers = new EntitySchema<VoucherRow>({
  name: 'Voucher',
  tableName: 'usermanager_vouchers',
  properties: {
    id: id(),
    created: big(),
    site: whole(),
    router: whole(),
    routerName: text(),
    backend: text(),
    username: text(),
    marker: text(),
    routerUserId: text(),
    sealedPassword: text(),
    usernameIsPassword: flag(),
    state: text(),
    ending: text({ nullable }),
    endingActor: text({ nullable }),
    stillOnline: flag(),
    due: big({ nullable }),
    profile: text(),
    profileLabel: text(),
    validitySeconds: big({ nullable }),
    validUntil: big({ nullable }),
    devices: whole({ nullable }),
    note: text({ nullable }),
    search: text(),
    batch: whole({ nullable }),
    reference: text({ nullable }),
    actor: text(),
  },
});

export const Intents = new EntitySchema<IntentRow>({
  name: 'Intent',
  tableName: 'usermanager_intents',
  properties: {
    marker: { ...text(), primary: true },
    router: whole(),
    backend: text(),
    username: text(),
    owner: text({ nullable }),
    passwordDigest: text({ nullable }),
    evicting: text({ nullable }),
    due: big(),
  },
});

export const Batches = new EntitySchema<BatchRow>({
  name: 'Batch',
  tableName: 'usermanager_batches',
  properties: {
    id: id(),
    created: big(),
    site: whole(),
    router: whole(),
    routerName: text(),
    reference: text(),
    caller: json(),
    requestId: text(),
    state: text(),
    count: whole(),
    issued: whole(),
    problem: json({ nullable }),
    profile: text(),
    validUntil: big({ nullable }),
    devices: whole({ nullable }),
    note: text({ nullable }),
    due: big({ nullable }),
    progressed: big(),
    printState: text({ nullable }),
    printRun: text({ nullable }),
    printer: whole({ nullable }),
    printerName: text({ nullable }),
    ticket: whole({ nullable }),
    ticketName: text({ nullable }),
    printed: whole(),
    printProblem: json({ nullable }),
  },
});

export const storage: Storage = { service: 'usermanager', entities: [Vouchers, Intents, Batches], migrations };
