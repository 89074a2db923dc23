import { IconChecklist } from '@tabler/icons-react';
import { lazy } from 'react';
import type { Area } from '../../kit';

export const trading: Area = {
  pages: [
    {
      path: '/tasks',
      roles: ['trader'],
      page: lazy(() => import('./tasks-page')),
      nav: { section: 'Trading', label: 'Things to do', icon: IconChecklist, order: 20 },
    },
  ],
};
