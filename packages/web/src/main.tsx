import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import './shell/global.css';
import './words/start.ts';
import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { setNonce } from 'get-nonce';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { config } from 'zod/v4/core';
import { queryClient } from './api/query-client.ts';
import { App } from './shell/App.tsx';
import { cssVariables, theme } from './shell/theme.ts';

// Pages that take a constant from the contracts load zod with it, which would try `eval` and be reported for it.
config({ jitless: true });

// The gateway draws this for each page load. Mantine's variables and its scroll lock need it for their style tags.
const nonce = document.querySelector<HTMLElement>('meta[name=style-nonce]')?.nonce ?? '';
setNonce(nonce);

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
