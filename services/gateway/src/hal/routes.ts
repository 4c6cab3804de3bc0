import { isRefusal, Refusal } from '@lobbypass/contracts';
import { allows, both, chainWide } from '../access/rules.ts';
import { jsonBody, oneUriBody } from '../http/bodies.ts';
import { route, type Exchange, type Route } from '../http/route.ts';
import { shapeOf } from '../http/shape.ts';
import { changesOf, patchBody } from './patch.ts';
import { hal, itemAnswer, LINKS_ANSWER, pageAnswer, showItem, showNewItem, showPage, urlOf } from './represent.ts';
import type { View } from './view.ts';

const NO_CONTENT = { status: 204 };

function readRoutes(view: View): Route[] {
  const { name, singular, filter, sortable, read: access } = view;
  return [
    route({
      method: 'GET',
      path: `/api/${name}`,
      summary: `List ${name}`,
      access,
      query: filter,
      sortable,
      answers: pageAnswer(view),
      handle(exchange) {
        const url = `${exchange.api}/${name}`;
        const links = view.finders && { search: { href: `${url}/search` } };
        return showPage(exchange, view, { url, query: filter, filter: exchange.query, links });
      },
    }),
    route({
      method: 'GET',
      path: `/api/${name}/{id}`,
      summary: `Read one ${singular}`,
      access,
      answers: itemAnswer(view.item),
      handle: async (exchange) => showItem(exchange, view, await view.get(exchange, exchange.id)),
    }),
  ];
}

function searchRoutes(view: View): Route[] {
  const { name, finders, sortable, read: access } = view;
  if (!finders) return [];
  return [
    route({
      method: 'GET',
      path: `/api/${name}/search`,
      summary: `List the searches of ${name}`,
      access,
      answers: LINKS_ANSWER,
      handle(exchange) {
        const links = finders.map((finder) => {
          const href = `${exchange.api}/${name}/search/${finder.name}{?${finder.parameters.join(',')},page,size,sort}`;
          return [finder.name, { href, templated: true }] as const;
        });
        return hal(exchange, { _links: Object.fromEntries(links) });
      },
    }),
    ...finders.map((finder) =>
      route({
        method: 'GET',
        path: `/api/${name}/search/${finder.name}`,
        summary: finder.summary,
        access,
        query: finder.query,
        sortable,
        answers: pageAnswer(view),
        handle(exchange) {
          const url = `${exchange.api}/${name}/search/${finder.name}`;
          return showPage(exchange, view, { url, query: finder.query, filter: finder.toFilter(exchange.query) });
        },
      }),
    ),
  ];
}

const isMissing = (view: View, exchange: Exchange): Promise<boolean> =>
  view.get(exchange, exchange.id).then(
    () => false,
    (error) => isRefusal(error, 'not-found'),
  );

function editRoutes(view: View): Route[] {
  if (!view.edit) return [];
  const { name, singular } = view;
  const { resource, create, change: access, putCreates } = view.edit;
  const path = `/api/${name}/{id}`;
  return [
    route({
      method: 'POST',
      path: `/api/${name}`,
      summary: `Add one ${singular}`,
      access: create,
      body: jsonBody(resource.fields),
      answers: itemAnswer(view.item, 201),
      handle: async (exchange) => showNewItem(exchange, view, await exchange.ask(resource.create, exchange.body)),
    }),
    route({
      method: 'PUT',
      path,
      summary: `Replace one ${singular}`,
      access,
      body: jsonBody(resource.fields),
      answers: NO_CONTENT,
      async handle(exchange) {
        const { ask, id, body: fields, call } = exchange;
        try {
          return { headers: { location: urlOf(exchange, view, await ask(resource.replace, { id, fields })) } };
        } catch (error) {
          // To a caller with some sites, an unknown id and another site's must look the same.
          const mayCreate = putCreates && allows(chainWide(create), call.caller);
          if (!mayCreate || !isRefusal(error, 'not-found') || !(await isMissing(view, exchange))) throw error;
          return { ...showNewItem(exchange, view, await ask(resource.create, fields)), status: 201 };
        }
      },
    }),
    route({
      method: 'PATCH',
      path,
      summary: `Change some fields of one ${singular}`,
      access,
      body: patchBody(resource.fields),
      answers: NO_CONTENT,
      async handle(exchange) {
        const { ask, id, body } = exchange;
        const read = (): Promise<Record<string, unknown>> =>
          view.get(exchange, id).then((item) => view.present?.(item) ?? item);
        await ask(resource.patch, { id, changes: await changesOf(body, resource.fields, read) });
        return {};
      },
    }),
    route({
      method: 'DELETE',
      path,
      summary: `Delete one ${singular}`,
      access: create,
      answers: NO_CONTENT,
      handle: ({ ask, id }) => ask(resource.remove, { id }).then(() => ({})),
    }),
  ];
}

function associationRoutes(view: View, link: string, target: View): Route[] {
  const path = `/api/${view.name}/{id}/${link}`;
  const follow = route({
    method: 'GET',
    path,
    summary: `Read the ${link} of one ${view.singular}`,
    access: both(view.read, target.read),
    answers: itemAnswer(target.item),
    async handle(exchange) {
      const id = (await view.get(exchange, exchange.id))[link];
      if (typeof id !== 'number') throw new Refusal('not-found', `This ${view.singular} has no ${link}.`);
      const item = await target.get(exchange, id);
      return { ...showItem(exchange, target, item), headers: { 'content-location': urlOf(exchange, target, item) } };
    },
  });
  if (!view.edit) return [follow];

  const { resource, change: access } = view.edit;
  const linkTo = ({ ask, id }: Exchange, uri: string | null): Promise<object> =>
    ask(resource.patch, { id, changes: { [link]: uri } }).then(() => ({}));
  const set = route({
    method: 'PUT',
    path,
    summary: `Choose the ${link} of one ${view.singular}`,
    access,
    body: oneUriBody,
    answers: NO_CONTENT,
    handle: (exchange) => linkTo(exchange, exchange.body),
  });
  const unset = route({
    method: 'DELETE',
    path,
    summary: `Leave one ${view.singular} without a ${link}`,
    access,
    answers: NO_CONTENT,
    handle: (exchange) => linkTo(exchange, null),
  });
  const isOptional = shapeOf(view.item)[link]?.safeParse(null).success;
  return isOptional ? [follow, set, unset] : [follow, set];
}

/** What Spring Data REST 2.2 offers for each collection. */
export const halRoutes = (views: readonly View[]): Route[] =>
  views.flatMap((view) => [
    ...readRoutes(view),
    ...editRoutes(view),
    ...searchRoutes(view),
    ...Object.entries(view.links).flatMap(([link, collection]) => {
      const target = views.find(({ name }) => name === collection);
      if (!target) throw new Error(`${view.name} links to ${collection}, which is not served`);
      return associationRoutes(view, link, target);
    }),
  ]);
