import { DEFAULT_ALPHABET, defaultRouterPort, type Router } from '@lobbypass/contracts';

/** A number field that has been emptied holds text. */
type Typed = number | string;

export type RouterValues = Pick<
  Router,
  | 'name'
  | 'address'
  | 'tls'
  | 'apiUser'
  | 'customer'
  | 'prefix'
  | 'alphabet'
  | 'sequential'
  | 'fixedPassword'
  | 'backend'
  | 'validity'
  | 'profiles'
  | 'default'
> &
  Record<'port' | 'usernameLength' | 'passwordLength' | 'nextNumber', Typed> &
  Record<'tlsFingerprint' | 'apiPassword' | 'usernames' | 'ssid' | 'loginUrl', string> & { site: number | null };

export const toValues = (router: Router | undefined, site: number | null): RouterValues => ({
  name: router?.name ?? '',
  address: router?.address ?? '',
  // Blank follows the TLS switch.
  port: router && router.port !== defaultRouterPort(router.tls) ? router.port : '',
  tls: router?.tls ?? false,
  tlsFingerprint: router?.tlsFingerprint ?? '',
  apiUser: router?.apiUser ?? '',
  apiPassword: '',
  backend: router?.backend ?? 'USER_MANAGER',
  customer: router?.customer ?? 'admin',
  prefix: router?.prefix ?? '',
  usernameLength: router?.usernameLength ?? 6,
  passwordLength: router?.passwordLength ?? 6,
  alphabet: router?.alphabet ?? DEFAULT_ALPHABET,
  sequential: router?.sequential ?? false,
  nextNumber: router?.nextNumber ?? 1,
  fixedPassword: router?.fixedPassword ?? false,
  usernames: router?.usernames.join('\n') ?? '',
  profiles: router?.profiles ?? [],
  validity: router?.validity ?? {},
  ssid: router?.ssid ?? '',
  loginUrl: router?.loginUrl ?? '',
  site: router?.site ?? site,
  default: router?.default ?? false,
});

export const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export const toFields = (values: RouterValues, saved: Router | undefined): object => ({
  ...values,
  apiPassword: values.apiPassword || undefined,
  tlsFingerprint: values.tls ? values.tlsFingerprint : null,
  // The desk goes on counting while this form is open, so sending the old number back would turn the counter back.
  nextNumber: values.nextNumber === saved?.nextNumber ? undefined : values.nextNumber,
  usernames: linesOf(values.usernames),
  validity: Object.fromEntries(Object.entries(values.validity).filter(([, length]) => length.trim() !== '')),
});
