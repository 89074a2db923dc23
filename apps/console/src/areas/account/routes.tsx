import { IconBell, IconUserCircle, IconUsers } from '@tabler/icons-react';
import { lazy } from 'react';
import { EVERY_ROLE } from '../../api';
import type { Area } from '../../kit';

const section = 'Account';

export const account: Area = {
  pages: [
    {
      path: '/account',
      roles: EVERY_ROLE,
      page: lazy(() => import('./account-page')),
      nav: { section, label: 'Your account', icon: IconUserCircle, order: 10 },
    },
    {
      path: '/notices',
      roles: EVERY_ROLE,
      page: lazy(() => import('./notices-page')),
      nav: { section, label: 'Notices', icon: IconBell, order: 20 },
    },
    {
      path: '/organisation',
      roles: ['participant', 'owner'],
      page: lazy(() => import('./organisation-page')),
      nav: { section, label: 'Users and keys', icon: IconUsers, order: 30 },
    },
  ],
};
