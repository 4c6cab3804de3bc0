import type { Finding } from '@lobbypass/contracts';

const say = (right: string, wrong: string, advice: string): Record<'right' | 'wrong' | 'advice', string> => ({
  right,
  wrong,
  advice,
});

export const en = {
  findings: {
    connection: say(
      'It answers',
      'The router does not answer',
      'Check the address and port, and that its API service is on.',
    ),
    login: say(
      'Login works',
      'The router refused the login',
      'Check the API user and password, and that the user’s group has the api policy.',
    ),
    rights: say('May add users', 'The API user has too few rights', 'It needs the read, write and api policies.'),
    package: say(
      'Package installed',
      'The package for vouchers is missing',
      'Install and enable it, or keep guests in the hotspot’s user list instead.',
    ),
    customer: say('Customer exists', 'User Manager has no such customer', 'Enter one that it has, or add this one.'),
    profiles: say('Profiles found', 'The router has no profiles', 'Add one for each plan that you offer.'),
    enabled: say('User Manager is on', 'User Manager is switched off', 'No voucher can log in until it is on.'),
    'use-profiles': say(
      'Profiles apply',
      'Profiles are not applied',
      'Vouchers never run out until use-profiles is on.',
    ),
    'profile-start': say(
      'Plans start at first login',
      'Some plans start before the guest logs in',
      'Vouchers printed ahead would run out unused.',
    ),
    validity: say('Every plan has a length', 'Some plans never end', 'Give each of them a length above.'),
    disconnects: say(
      'Guests can be disconnected',
      'Guests cannot be disconnected',
      'A guest may stay online after the voucher ends.',
    ),
    radius: say(
      'The hotspot asks User Manager',
      'The hotspot does not ask User Manager',
      'No voucher can log in through a hotspot that has use-radius off.',
    ),
    'qr-login': say('QR login works', 'The QR code cannot log guests in', 'The hotspot must allow http-pap.'),
    clock: say('Clock is right', 'The router’s clock is wrong', 'Plans will start and end at the wrong time.'),
  } satisfies Record<Finding['check'], unknown>,
};

export const es: typeof en = {
  findings: {
    connection: say(
      'Responde',
      'El router no responde',
      'Revise la dirección y el puerto, y que su servicio API esté activado.',
    ),
    login: say(
      'Acceso correcto',
      'El router ha rechazado el acceso',
      'Revise el usuario y la contraseña de la API, y que su grupo tenga el permiso api.',
    ),
    rights: say(
      'Puede crear usuarios',
      'Al usuario de la API le faltan permisos',
      'Necesita los permisos read, write y api.',
    ),
    package: say(
      'Paquete instalado',
      'Falta el paquete para crear vales',
      'Instálelo y actívelo, o guarde los huéspedes en la lista del hotspot.',
    ),
    customer: say('El cliente existe', 'User Manager no tiene ese cliente', 'Indique uno que exista o cree este.'),
    profiles: say('Hay perfiles', 'El router no tiene perfiles', 'Cree uno por cada plan que ofrezca.'),
    enabled: say(
      'User Manager activado',
      'User Manager está desactivado',
      'Ningún vale funcionará hasta que se active.',
    ),
    'use-profiles': say(
      'Los perfiles se aplican',
      'Los perfiles no se aplican',
      'Los vales no se agotarán nunca hasta que se active use-profiles.',
    ),
    'profile-start': say(
      'Los planes empiezan al entrar',
      'Algunos planes empiezan antes de que el huésped entre',
      'Los vales impresos por adelantado se agotarían sin usarse.',
    ),
    validity: say(
      'Todos los planes tienen duración',
      'Algunos planes no terminan nunca',
      'Indique arriba la duración de cada uno.',
    ),
    disconnects: say(
      'Se puede desconectar a los huéspedes',
      'No se puede desconectar a los huéspedes',
      'Un huésped podría seguir conectado al terminar su vale.',
    ),
    radius: say(
      'El hotspot consulta a User Manager',
      'El hotspot no consulta a User Manager',
      'Ningún vale funcionará en un hotspot que tenga use-radius desactivado.',
    ),
    'qr-login': say(
      'El acceso por QR funciona',
      'El código QR no puede iniciar la sesión',
      'El hotspot debe permitir http-pap.',
    ),
    clock: say('Reloj en hora', 'El reloj del router no está en hora', 'Los planes empezarán y terminarán a deshora.'),
  },
};
