import { EntitySchema } from '@mikro-orm/core';
import type { Printer, Role, Router, Site, Ticket } from '@lobbypass/contracts';
import { column } from '@lobbypass/runtime';

const { id, text, whole, flag, big, json } = column;
const nullable = true;

export const SiteEntity = new EntitySchema<Site>({
  name: 'Site',
  tableName: 'settings_sites',
  properties: { id: id(), name: text(), timeZone: text(), language: text() },
});

export type RouterRow = Router & { sealedPassword: string; revision: number };
export const RouterEntity = new EntitySchema<RouterRow>({
  name: 'Router',
  tableName: 'settings_routers',
  properties: {
    id: id(),
    name: text(),
    address: text(),
    port: whole(),
    tls: flag(),
    tlsFingerprint: text({ nullable }),
    apiUser: text(),
    sealedPassword: text(),
    customer: text(),
    prefix: text(),
    usernameLength: whole(),
    passwordLength: whole(),
    alphabet: text(),
    sequential: flag(),
    nextNumber: big(),
    fixedPassword: flag(),
    usernames: json(),
    profiles: json(),
    backend: text(),
    validity: json(),
    ssid: text({ nullable }),
    loginUrl: text({ nullable }),
    site: whole(),
    default: flag(),
    revision: whole(),
  },
});

export type PrinterRow = Printer & { revision: number };
export const PrinterEntity = new EntitySchema<PrinterRow>({
  name: 'Printer',
  tableName: 'settings_printers',
  properties: {
    id: id(),
    name: text(),
    type: text(),
    address: text(),
    port: whole(),
    ticket: whole({ nullable }),
    columns: whole(),
    codePage: whole(),
    codeTable: whole({ nullable }),
    site: whole(),
    default: flag(),
    revision: whole(),
  },
});

export const TicketEntity = new EntitySchema<Ticket>({
  name: 'Ticket',
  tableName: 'settings_tickets',
  properties: { id: id(), name: text(), content: text(), logo: text({ nullable }), site: whole({ nullable }) },
});

/** What accounts and API keys have in common. */
export interface GrantRow {
  id: number;
  name: string;
  role: Role;
  /** In rising order. Null for all sites. */
  sites: number[] | null;
  /** The first of `sites`, by which a site's grants are found without reading the whole chain's. */
  firstSite: number | null;
  created: number;
}

const grant = (): Record<keyof GrantRow, ReturnType<(typeof column)[keyof typeof column]>> => ({
  id: id(),
  name: text(),
  role: text(),
  sites: json({ nullable }),
  firstSite: whole({ nullable }),
  created: big(),
});

export type AccountRow = GrantRow & { passwordHash: string };
export const AccountEntity = new EntitySchema<AccountRow>({
  name: 'Account',
  tableName: 'settings_accounts',
  properties: { ...grant(), passwordHash: text() },
});

/** `key` is never stored: only the row that was just made has it. */
export type ApiKeyRow = GrantRow & { keyHash: string; key?: string };
export const ApiKeyEntity = new EntitySchema<ApiKeyRow>({
  name: 'ApiKey',
  tableName: 'settings_api_keys',
  properties: { ...grant(), keyHash: text(), key: { ...text({ nullable }), persist: false } },
});
