import type { EventType } from '@lobbypass/contracts';

type Kind<Type> = Type extends `${infer Prefix}.${string}` ? Prefix : never;
export type EventKind = Kind<EventType>;

/** A sentence for every type of event, by the two halves of its name. */
type Sentences = {
  [K in EventKind]: { [Type in EventType as Type extends `${K}.${infer Verb}` ? Verb : never]: string };
};

const edits = (thing: string): Sentences['site'] => ({
  created: `{{actor}} added the ${thing} {{name}}`,
  updated: `{{actor}} changed the ${thing} {{name}}`,
  deleted: `{{actor}} deleted the ${thing} {{name}}`,
});

const ediciones = (cosa: string): Sentences['site'] => ({
  created: `{{actor}} añadió ${cosa} {{name}}`,
  updated: `{{actor}} modificó ${cosa} {{name}}`,
  deleted: `{{actor}} eliminó ${cosa} {{name}}`,
});

export const en = {
  events: {
    voucher: {
      issued: '{{actor}} issued {{username}} for {{profile}} on {{router}}',
      refused: '{{actor}} could not issue a voucher on {{router}}',
      replaced: 'The old voucher of {{username}} was replaced on {{router}}',
      extended: '{{actor}} extended {{username}}',
      disconnected: '{{actor}} disconnected the devices of {{username}}',
      revoked: '{{actor}} revoked {{username}}',
      expired: '{{username}} reached its check-out time',
    },
    batch: {
      started: '{{actor}} started batch {{batch}}: {{count}} × {{profile}}',
      finished: 'Batch {{batch}} is ready: {{count}} × {{profile}}',
      failed: 'Batch {{batch}} stopped at {{issued}} of {{count}}',
    },
    print: {
      printed: '{{printer}} printed a ticket',
      sent: 'A ticket was sent to {{printer}}',
      failed: '{{printer}} could not print a ticket',
      unknown: '{{printer}} may not have printed a ticket',
    },
    command: { run: '{{actor}} ran {{command}} on {{router}}' },
    device: { up: '{{name}} is working', warning: '{{name}} needs attention', down: '{{name}} is down' },
    signin: { succeeded: '{{actor}} signed in', refused: 'A sign-in was refused' },
    site: edits('hotel'),
    router: edits('router'),
    printer: edits('printer'),
    ticket: edits('ticket'),
    account: edits('account'),
    apiKey: edits('API key'),
    userLog: edits('log entry'),
  } satisfies Sentences,
  eventWords: {
    unknown: '{{actor}} caused an event of type {{type}}',
    anonymous: 'Someone at the desk',
    stillOnline: 'The guest may still be online',
    changed: 'Changed: {{fields}}',
    from: 'from {{address}}',
  },
};

export const es: typeof en = {
  events: {
    voucher: {
      issued: '{{actor}} emitió {{username}} con el plan {{profile}} en {{router}}',
      refused: '{{actor}} no pudo emitir un vale en {{router}}',
      replaced: 'Se sustituyó el vale anterior de {{username}} en {{router}}',
      extended: '{{actor}} amplió {{username}}',
      disconnected: '{{actor}} desconectó los dispositivos de {{username}}',
      revoked: '{{actor}} anuló {{username}}',
      expired: '{{username}} llegó a su hora de salida',
    },
    batch: {
      started: '{{actor}} inició el lote {{batch}}: {{count}} × {{profile}}',
      finished: 'El lote {{batch}} está listo: {{count}} × {{profile}}',
      failed: 'El lote {{batch}} se detuvo en {{issued}} de {{count}}',
    },
    print: {
      printed: '{{printer}} imprimió un ticket',
      sent: 'Se envió un ticket a {{printer}}',
      failed: '{{printer}} no pudo imprimir un ticket',
      unknown: 'Puede que {{printer}} no haya impreso un ticket',
    },
    command: { run: '{{actor}} ejecutó {{command}} en {{router}}' },
    device: { up: '{{name}} funciona', warning: '{{name}} requiere atención', down: '{{name}} no funciona' },
    signin: { succeeded: '{{actor}} inició sesión', refused: 'Se rechazó un inicio de sesión' },
    site: ediciones('el hotel'),
    router: ediciones('el router'),
    printer: ediciones('la impresora'),
    ticket: ediciones('el ticket'),
    account: ediciones('la cuenta'),
    apiKey: ediciones('la clave de API'),
    userLog: ediciones('la entrada del registro'),
  },
  eventWords: {
    unknown: '{{actor}} generó un evento de tipo {{type}}',
    anonymous: 'Alguien en recepción',
    stillOnline: 'Puede que el huésped siga conectado',
    changed: 'Cambios: {{fields}}',
    from: 'desde {{address}}',
  },
};
