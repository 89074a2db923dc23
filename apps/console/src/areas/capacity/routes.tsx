import {
  IconTicket,
  IconBuildingBank,
  IconCalendarDollar,
  IconChartHistogram,
  IconClockCheck,
  IconScissors,
} from '@tabler/icons-react';
import { lazy, type ComponentType } from 'react';
import { EVERY_ROLE, STAFF } from '../../api';
import type { Area } from '../../kit';
import { InCet } from './in-cet';

const section = 'Capacity';

function inCet(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const Content = lazy(load);
  return function CapacityPage() {
    return (
      <InCet>
        <Content />
      </InCet>
    );
  };
}

const position = inCet(() => import('./credit/position-page'));
const credit = { section, label: 'Credit', icon: IconBuildingBank, order: 50 } as const;

export const capacity: Area = {
  tasks: { roles: ['trader'], read: async () => (await import('./tasks')).readTasks() },
  pages: [
    {
      path: '/capacity/auctions',
      roles: EVERY_ROLE,
      page: inCet(() => import('./auctions/auctions-page')),
      nav: { section, label: 'Capacity auctions', icon: IconCalendarDollar, order: 10 },
    },
    {
      path: '/capacity/auctions/new',
      roles: ['trader'],
      page: inCet(() => import('./auctions/announce-page')),
    },
    {
      path: '/capacity/auctions/:id',
      roles: EVERY_ROLE,
      page: inCet(() => import('./auctions/auction-page')),
    },
    {
      path: '/capacity/rights',
      roles: EVERY_ROLE,
      page: inCet(() => import('./rights/rights-page')),
      nav: { section, label: 'Rights', icon: IconTicket, order: 20 },
    },
    {
      path: '/capacity/gates',
      roles: EVERY_ROLE,
      page: inCet(() => import('./nominations/gates-page')),
      nav: { section, label: 'Nomination gates', icon: IconClockCheck, order: 30 },
    },
    {
      path: '/capacity/curtailments',
      roles: EVERY_ROLE,
      page: inCet(() => import('./curtailment/curtailments-page')),
      nav: { section, label: 'Curtailment', icon: IconScissors, order: 40 },
    },
    {
      path: '/capacity/curtailments/preview',
      roles: [...STAFF, 'owner'],
      page: inCet(() => import('./curtailment/preview-page')),
    },
    {
      path: '/capacity/curtailments/:id',
      roles: EVERY_ROLE,
      page: inCet(() => import('./curtailment/curtailment-page')),
    },
    {
      path: '/capacity/credit',
      roles: STAFF,
      page: inCet(() => import('./credit/credit-page')),
      nav: credit,
    },
    { path: '/capacity/credit', roles: ['participant'], page: position, nav: credit },
    { path: '/capacity/credit/:code', roles: STAFF, page: position },
    {
      path: '/public/capacity',
      roles: 'anyone',
      page: inCet(() => import('./published/results-page')),
      nav: { section: 'Published', label: 'Capacity results', icon: IconChartHistogram, order: 20 },
    },
    {
      path: '/public/capacity/:id',
      roles: 'anyone',
      page: inCet(() => import('./published/result-page')),
    },
  ],
};
