import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import {
  ANONYMOUS,
  authenticate,
  BUILT_IN_ACCOUNT,
  Credentials,
  isRefusal,
  Refusal,
  SYSTEM,
  type Call,
  type Caller,
  type PasswordCredentials,
  type Session,
} from '@lobbypass/contracts';
import type { Host } from '@lobbypass/runtime';
import { decodeUnlabelled } from '../http/text.ts';
import { whySignIn, type Peer } from './peer.ts';
import { readSessionToken } from './session-cookie.ts';

export interface Identity {
  caller: Caller;
  via: Session['via'];
}

/** A request whose caller is not yet known. */
export interface Arrival {
  requestId: string;
  deadline: number;
  headers: IncomingHttpHeaders;
  peer: Peer;
}

/** Credentials are judged as the system, on behalf of the client's address. */
export const signInCall = ({ requestId, deadline, peer }: Arrival): Call => ({
  requestId,
  deadline,
  caller: { ...SYSTEM, address: peer.address },
});

export const carriesKey = ({ authorization = '' }: IncomingHttpHeaders): boolean => /^bearer /i.test(authorization);

/** Finds out who is calling. It remembers nobody, so a removal counts from the next request on, on every replica. */
export class Doorkeeper {
  readonly #host: Host;
  readonly #stamp: string;

  constructor(host: Host) {
    this.#host = host;
    this.#stamp = this.#digest(host.config.configPassword ?? '');
  }

  async identify(arrival: Arrival, onStaleCookie?: () => void): Promise<Identity> {
    const { authorization } = arrival.headers;
    if (authorization) {
      const credentials = this.#readAuthorization(authorization);
      const caller = await this.#authenticate(credentials, arrival);
      return { caller, via: credentials.kind === 'key' ? 'key' : 'basic' };
    }

    const token = readSessionToken(arrival.headers);
    if (token) {
      try {
        const caller = await this.#authenticate({ kind: 'session', token, stamp: this.#stamp }, arrival);
        return { caller, via: 'session' };
      } catch (error) {
        // A browser keeps sending an ended session's cookie. That must not shut out a desk that needs no sign-in.
        if (!isRefusal(error, 'sign-in-refused')) throw error;
        onStaleCookie?.();
      }
    }
    return { caller: this.#byAddress(arrival.peer), via: 'network' };
  }

  passwordCredentials(name: string, password: string): PasswordCredentials {
    if (name.trim().toLowerCase() !== BUILT_IN_ACCOUNT) return { kind: 'password', name, password };
    const matches = timingSafeEqual(Buffer.from(this.#digest(password)), Buffer.from(this.#stamp));
    return { kind: 'built-in', correct: matches && Boolean(this.#host.config.configPassword), stamp: this.#stamp };
  }

  #digest(password: string): string {
    return this.#host.secrets.digest('config.password', password.normalize('NFC'));
  }

  #readAuthorization(header: string): Credentials {
    const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(header) ?? [];
    if (scheme.toLowerCase() === 'bearer') return { kind: 'key', key: value };
    const pair = scheme.toLowerCase() === 'basic' ? decodeUnlabelled(Buffer.from(value, 'base64')) : '';
    const colon = pair.indexOf(':');
    if (colon >= 0) return this.passwordCredentials(pair.slice(0, colon), pair.slice(colon + 1));
    throw new Refusal(
      'sign-in-refused',
      'The Authorization header must be Basic with a name and password, or Bearer with an API key.',
    );
  }

  async #authenticate(credentials: Credentials, arrival: Arrival): Promise<Caller> {
    if (!Credentials.safeParse(credentials).success) {
      throw new Refusal('sign-in-refused', 'These credentials are too long to be right.');
    }
    const caller = await this.#host.bus.ask(authenticate, credentials, signInCall(arrival));
    return { ...caller, address: arrival.peer.address };
  }

  #byAddress(peer: Peer): Caller {
    const { access, configPassword } = this.#host.config;
    const reason = whySignIn(peer, access);
    if (reason) {
      const advice = configPassword ? '' : ` To sign in as ${BUILT_IN_ACCOUNT}, first set config.password.`;
      throw new Refusal('sign-in-required', `Sign in, or send an API key. ${reason}${advice}`);
    }
    const { address } = peer;
    return {
      id: `network:${address}`,
      actor: ANONYMOUS,
      role: configPassword ? 'DESK' : 'ADMIN',
      sites: null,
      address,
    };
  }
}
