import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './kit/kit.css';
import './shell/shell.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router/dom';
import { queryClient } from './api/query-client';
import { startClock } from './api/server-clock';
import { startSession, useSessionState } from './api/session';
import { AREAS } from './areas';
import { AreasContext, Empty } from './kit';
import { routerOf } from './shell/router';
import { cssVariables, theme } from './shell/theme';

const router = routerOf(AREAS);

function Console() {
  if (useSessionState()) return <RouterProvider router={router} />;
  return <Empty title="Waiting for Tieline to answer…" />;
}

void Promise.all([startClock(), startSession()]).then(() =>
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
        <QueryClientProvider client={queryClient}>
          <AreasContext value={AREAS}>
            <Notifications position="bottom-left" limit={3} containerWidth={360} />
            <Console />
          </AreasContext>
        </QueryClientProvider>
      </MantineProvider>
    </StrictMode>,
  ),
);
