import { IconWorld } from '@tabler/icons-react';
import { lazy } from 'react';
import type { Area } from '../../kit';

export const published: Area = {
  pages: [
    {
      path: '/public/auctions',
      roles: 'anyone',
      page: lazy(() => import('./results-page')),
      nav: { section: 'Published', label: 'Trade results', icon: IconWorld, order: 10 },
    },
    { path: '/public/auctions/:id', roles: 'anyone', page: lazy(() => import('./result-page')) },
  ],
};
