import { IconArrowsExchange, IconBan, IconMessages } from '@tabler/icons-react';
import { IconSend, IconTruckDelivery } from '@tabler/icons-react';
import { lazy } from 'react';
import { EVERY_ROLE, STAFF, type Role } from '../../api';
import type { Area } from '../../kit';

const PARTIES: readonly Role[] = [...STAFF, 'participant'];
const section = 'Trading';

export const trades: Area = {
  pages: [
    {
      path: '/trades',
      roles: PARTIES,
      page: lazy(() => import('./trades-page')),
      nav: { section, label: 'Trades', icon: IconArrowsExchange, order: 30 },
    },
    { path: '/trades/:id', roles: PARTIES, page: lazy(() => import('./trade-page')) },
    {
      path: '/requests',
      roles: PARTIES,
      page: lazy(() => import('./requests-page')),
      nav: { section, label: 'Requests', icon: IconMessages, order: 35 },
    },
    {
      path: '/notifications',
      roles: PARTIES,
      page: lazy(() => import('./notifications-page')),
      nav: { section, label: 'Elexon notifications', icon: IconSend, order: 40 },
    },
    {
      path: '/notifications/:sequence',
      roles: PARTIES,
      page: lazy(() => import('./notification-page')),
    },
    {
      path: '/delivery',
      roles: EVERY_ROLE,
      page: lazy(() => import('./delivery-page')),
      nav: { section, label: 'Delivery', icon: IconTruckDelivery, order: 50 },
    },
    {
      path: '/suspensions',
      roles: ['trader', 'admin', 'auditor'],
      page: lazy(() => import('./suspensions-page')),
      nav: { section, label: 'Suspensions', icon: IconBan, order: 60 },
    },
  ],
  tasks: { roles: ['trader'], read: async () => (await import('./tasks')).readTasks() },
};
