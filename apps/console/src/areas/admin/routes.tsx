import {
  IconBuilding,
  IconHistory,
  IconMail,
  IconRoute,
  IconSettings,
  IconUsers,
} from '@tabler/icons-react';
import { lazy } from 'react';
import { STAFF } from '../../api';
import type { Area } from '../../kit';

const section = 'Administration';
const OVERSEERS = ['admin', 'auditor'] as const;

export const admin: Area = {
  pages: [
    {
      path: '/admin/participants',
      roles: STAFF,
      homeOf: ['admin'],
      page: lazy(() => import('./participants-page')),
      nav: { section, label: 'Participants', icon: IconBuilding, order: 10 },
    },
    {
      path: '/admin/participants/:code',
      roles: STAFF,
      page: lazy(() => import('./participant-page')),
    },
    {
      path: '/admin/users',
      roles: OVERSEERS,
      page: lazy(() => import('./users-page')),
      nav: { section, label: 'Users and keys', icon: IconUsers, order: 20 },
    },
    {
      path: '/admin/links',
      roles: OVERSEERS,
      page: lazy(() => import('./links-page')),
      nav: { section, label: 'Interconnectors', icon: IconRoute, order: 30 },
    },
    {
      path: '/admin/mail',
      roles: [...OVERSEERS, 'trader'],
      page: lazy(() => import('./mail-page')),
      nav: { section, label: 'Mail and webhooks', icon: IconMail, order: 70 },
    },
    {
      path: '/admin/settings',
      roles: OVERSEERS,
      page: lazy(() => import('./settings-page')),
      nav: { section, label: 'Settings', icon: IconSettings, order: 80 },
    },
    {
      path: '/admin/journal',
      roles: STAFF,
      homeOf: ['auditor'],
      page: lazy(() => import('./journal/journal-page')),
      nav: { section, label: 'Journal', icon: IconHistory, order: 90 },
    },
  ],
};
