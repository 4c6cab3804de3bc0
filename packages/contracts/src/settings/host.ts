import { z } from 'zod';
import { line } from '../values.ts';

const HOST_NAME = /^(?=.*[a-z_])[\w-]+(\.[\w-]+)*\.?$/i;

/** Refuses `10.0.0` and `010.0.0.1` too, which resolvers would read as some other address. */
export const isHost = (text: string): boolean =>
  HOST_NAME.test(text) || z.ipv4().safeParse(text).success || z.ipv6().safeParse(text).success;

export const NOT_A_HOST = 'must be an IP address or a host name, without a scheme or port';

export const Host = line(253).refine(isHost, NOT_A_HOST);
