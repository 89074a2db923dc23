import { IconChecklist, IconGavel, IconPencilBolt, IconShieldCheck } from '@tabler/icons-react';
import { lazy } from 'react';
import { STAFF } from '../../api';
import type { Area } from '../../kit';
import LiveBanner from './live-banner';
import { readTasks } from './read-tasks';

const section = 'Trading';

export const trading: Area = {
  tasks: { roles: ['trader'], read: readTasks },
  slots: { banner: LiveBanner },
  pages: [
    {
      path: '/bid',
      roles: ['participant'],
      homeOf: ['participant'],
      page: lazy(() => import('./bidding/current-page')),
      nav: { section, label: 'Bid', icon: IconPencilBolt, order: 10 },
    },
    {
      path: '/auctions',
      roles: [...STAFF, 'participant'],
      homeOf: ['trader'],
      page: lazy(() => import('./auctions-page')),
      nav: { section, label: 'Trade auctions', icon: IconGavel, order: 15 },
    },
    {
      path: '/auctions/new',
      roles: ['trader'],
      page: lazy(() => import('./compose/compose-page')),
    },
    {
      path: '/auctions/:id',
      roles: [...STAFF, 'owner'],
      page: lazy(() => import('./desk/desk-page')),
    },
    {
      path: '/auctions/:id',
      roles: ['participant'],
      page: lazy(() => import('./bidding/bidding-page')),
    },
    {
      path: '/tasks',
      roles: ['trader'],
      page: lazy(() => import('./tasks-page')),
      nav: { section, label: 'Things to do', icon: IconChecklist, order: 20 },
    },
    {
      path: '/limits',
      roles: ['participant'],
      page: lazy(() => import('./bidding/own-limits-page')),
      nav: { section, label: 'Own limits', icon: IconShieldCheck, order: 90 },
    },
  ],
};
