import { IconMailBolt } from '@tabler/icons-react';
import { lazy } from 'react';
import { STAFF } from '../../api';
import type { Area } from '../../kit';

export const fallback: Area = {
  pages: [
    {
      path: '/fallback',
      roles: STAFF,
      page: lazy(() => import('./fallback-page')),
      nav: { section: 'Trading', label: 'Email fallback', icon: IconMailBolt, order: 70 },
    },
    { path: '/fallback/messages/:id', roles: STAFF, page: lazy(() => import('./message-page')) },
  ],
  tasks: { roles: ['trader'], read: async () => (await import('./tasks')).readTasks() },
  slots: {
    auction: lazy(() => import('./auction-panel')),
    bidding: lazy(() => import('./bidder-notice')),
  },
};
