import { isDeepStrictEqual } from 'node:util';
import type { FilterQuery, RequiredEntityData } from '@mikro-orm/core';
import { notFound, parseInput, Refusal, type Caller } from '@lobbypass/contracts';
import { findPage, given, handle, requireSortable, type Database, type Handler, type Tables } from '@lobbypass/runtime';
import type { Edit, Edits } from './edits.ts';
import type { Kind, Named } from './kind.ts';

/** The six commands of a resource: list, get, create, replace, patch and remove. */
export function serveResource<Row extends Named, Item extends { id: number }, Filter, Fields>(
  db: Database,
  edits: Edits,
  kind: Kind<Row, Item, Filter, Fields>,
): Handler[] {
  const { resource, entity, topic, noun = topic } = kind;

  async function load({ em }: Tables, id: number, caller: Caller): Promise<Row> {
    const row = await em.findOne(entity, { id } as FilterQuery<Row>);
    if (!row || !kind.isVisible(row, caller)) throw notFound(noun, id);
    return row;
  }

  async function requireFreeName({ em }: Tables, { name, site }: Omit<Named, 'id'>, id = 0): Promise<void> {
    if ((await em.count(entity, given({ name, site, id: { $ne: id } }) as FilterQuery<Row>)) === 0) return;
    throw new Refusal('name-taken', `Another ${noun} is already called ${name}. Choose a different name.`, {
      details: { kind: noun, name },
      errors: [{ property: 'name', message: 'is already taken' }],
    });
  }

  function announce({ tx, call }: Edit, verb: 'created' | 'updated' | 'deleted', row: Row, fields: string[]): void {
    tx.announce(call, `${topic}.${verb}`, kind.siteOf(row), { id: row.id, name: row.name, fields });
  }

  async function save(edit: Edit, fields: Fields, stored?: Row): Promise<Item> {
    const { em } = edit.tx;
    const values = (await kind.decide(fields, stored, edit)) as Row;
    await requireFreeName(edit.tx, values, stored?.id);

    // Only what differs is written, so an edit cannot undo a router's counter, which moves without the edit lock.
    const changes = Object.entries(values).filter(
      ([property, value]) => !stored || !isDeepStrictEqual(value, stored[property as keyof Row]),
    );
    const row = stored
      ? Object.assign(stored, Object.fromEntries(changes))
      : em.create(entity, values as RequiredEntityData<Row>);
    await em.flush();

    const changedFields = changes.flatMap(([property]) => {
      const field = kind.fieldNames?.[property as keyof Row];
      return field === null ? [] : [field ?? property];
    });
    if (changedFields.length > 0) announce(edit, stored ? 'updated' : 'created', row, changedFields);
    await kind.afterSave?.(row, changedFields, edit);
    return kind.present(row);
  }

  return [
    handle(resource.list, async ({ paging, filter }, { caller }) => {
      requireSortable(paging, resource.sortable);
      return findPage(db.em, entity, await kind.listed(caller, filter, db), paging, (row) => kind.present(row));
    }),

    handle(resource.get, async ({ id }, { caller }) => kind.present(await load(db, id, caller))),

    handle(resource.create, (fields, call) => edits.run(call, (edit) => save(edit, fields))),

    handle(resource.replace, ({ id, fields }, call) =>
      edits.run(call, async (edit) => save(edit, fields, await load(edit.tx, id, call.caller))),
    ),

    handle(resource.patch, ({ id, changes }, call) =>
      edits.run(call, async (edit) => {
        const stored = await load(edit.tx, id, call.caller);
        const item = kind.present(stored);
        const fields = parseInput(resource.fields, kind.patched?.(item, changes) ?? { ...item, ...changes });
        return save(edit, fields, stored);
      }),
    ),

    handle(resource.remove, ({ id }, call) =>
      edits.run(call, async (edit) => {
        const row = await load(edit.tx, id, call.caller);
        await kind.beforeRemove?.(row, edit);
        edit.tx.em.remove(row);
        announce(edit, 'deleted', row, []);
        return {};
      }),
    ),
  ];
}
