import { z } from 'zod';
import { PreviewLine } from './printing/layout.ts';

// Between `lobbypass demo` and the web app only. None of it is part of the API.

/** Set on the demo's pages, so that the app knows to show the simulated printer. */
export const DEMO_COOKIE = 'lobbypass-demo';

/** The answer of `/demo/paper/{printer}`: the latest tickets first, decoded from the bytes that the printer received. */
export const DemoPaper = z.object({ tickets: z.array(z.object({ number: z.int(), lines: z.array(PreviewLine) })) });
export type DemoPaper = z.infer<typeof DemoPaper>;
