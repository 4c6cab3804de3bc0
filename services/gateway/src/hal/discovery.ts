import { z } from 'zod';
import { allows, ANY_ROLE } from '../access/rules.ts';
import { nothingHere } from '../http/refuse.ts';
import { route, type Exchange, type Route } from '../http/route.ts';
import { shapeOf } from '../http/shape.ts';
import { pagedLink } from './paging.ts';
import { hal, indented, LINKS_ANSWER } from './represent.ts';
import type { View } from './view.ts';

const ALPS_ANSWER = {
  type: 'application/alps+json',
  schema: z.object({ version: z.literal('1.0'), descriptors: z.array(z.looseObject({})) }),
};

const semantic = (name: string): object => ({ name, type: 'SEMANTIC' });

function describe({ api }: Exchange, view: View, views: readonly View[]): object[] {
  const { name, singular, links, edit, finders = [] } = view;
  const fields = Object.keys({ ...shapeOf(view.item), ...(edit && shapeOf(edit.resource.fields)) }).map((field) => {
    const target = views.find((other) => other.name === links[field]);
    if (!target) return semantic(field);
    return { name: field, type: 'SAFE', rt: `${api}/alps/${target.name}#${target.singular}-representation` };
  });
  const transition = (verb: string, subject: string, type: string): object => ({
    id: `${verb}-${subject}`,
    name: subject,
    type,
    rt: `#${singular}-representation`,
  });
  return [
    { id: `${singular}-representation`, descriptors: fields },
    { ...transition('get', name, 'SAFE'), descriptors: ['page', 'size', 'sort'].map(semantic) },
    ...(edit ? [transition('create', name, 'UNSAFE')] : []),
    transition('get', singular, 'SAFE'),
    ...(edit
      ? [
          transition('update', singular, 'IDEMPOTENT'),
          transition('patch', singular, 'UNSAFE'),
          transition('delete', singular, 'IDEMPOTENT'),
        ]
      : []),
    ...finders.map((finder) => ({ name: finder.name, type: 'SAFE', descriptors: finder.parameters.map(semantic) })),
  ];
}

/** The root and the ALPS profiles. They list only what the caller may read. */
export function discoveryRoutes(views: readonly View[]): Route[] {
  const readable = ({ call }: Exchange): View[] => views.filter(({ read }) => allows(read, call.caller));
  return [
    route({
      method: 'GET',
      path: '/api',
      summary: 'List the collections',
      access: ANY_ROLE,
      answers: LINKS_ANSWER,
      handle(exchange) {
        const { api } = exchange;
        const links = readable(exchange).map(({ name }) => [name, pagedLink(`${api}/${name}`)] as const);
        return hal(exchange, { _links: { ...Object.fromEntries(links), profile: { href: `${api}/alps` } } });
      },
    }),
    route({
      method: 'GET',
      path: '/api/alps',
      summary: 'List the ALPS profiles',
      access: ANY_ROLE,
      answers: ALPS_ANSWER,
      handle(exchange) {
        const descriptors = readable(exchange).map(({ name }) => ({ href: `${exchange.api}/alps/${name}`, name }));
        return { body: indented({ version: '1.0', descriptors }) };
      },
    }),
    route({
      method: 'GET',
      path: '/api/alps/{name}',
      summary: "Read a collection's ALPS profile",
      access: ANY_ROLE,
      answers: ALPS_ANSWER,
      handle(exchange) {
        const view = views.find(({ name }) => name === (exchange.request.params as { name: string }).name);
        if (!view) throw nothingHere();
        return { body: indented({ version: '1.0', descriptors: describe(exchange, view, views) }) };
      },
    }),
  ];
}
