import { STAGES, TIMEFRAMES } from '#domain';
import type { ReadOptions } from '../read-options';
import { wholeMegawatts } from '../table/cells/numbers';
import { linkMegawatts, netMegawatts } from '../table/cells/quantities';
import { distinctive, required, type Templates } from './field';
import { capacityPrice, orNone } from './formats';
import { atGate, auctionField, INTERVAL, onFlow } from './shared-fields';

type CapacityKind =
  | 'outages'
  | 'capability'
  | 'tec-reductions'
  | 'allocated-capacity'
  | 'nominations'
  | 'offered-capacity'
  | 'capacity-results'
  | 'capacity-bids';

export function capacityTemplates(options: ReadOptions): Templates<CapacityKind> {
  const flow = onFlow(options);
  const auction = auctionField(options);
  return {
    outages: {
      fields: { ...flow, ...INTERVAL, availableMw: distinctive(['Available (MW)'], linkMegawatts) },
      example: ['IFA1,to-gb,14/07/2027 06:12,16/07/2027 18:00,1000'],
    },
    capability: {
      fields: {
        ...flow,
        ...INTERVAL,
        capabilityMw: distinctive(['Capability (MW)'], linkMegawatts),
      },
      example: ['NEMO,to-gb,01/07/2027 00:00,01/08/2027 00:00,1012'],
    },
    'tec-reductions': {
      fields: { ...flow, ...INTERVAL, tecMw: distinctive(['TEC (MW)'], linkMegawatts) },
      example: ['VKL,to-gb,14/07/2027 00:00,15/07/2027 00:00,800'],
    },
    'allocated-capacity': {
      fields: {
        ...flow,
        ...atGate(STAGES),
        ...INTERVAL,
        allocatedMw: distinctive(['Net Allocated (MW)'], netMegawatts),
      },
      example: [
        'IFA1,to-gb,day-ahead,,14/07/2027 17:00,14/07/2027 18:00,900',
        'IFA1,from-gb,intraday,1,14/07/2027 17:00,14/07/2027 18:00,-1650',
      ],
    },
    nominations: {
      fields: {
        ...flow,
        ...atGate([...TIMEFRAMES, 'total'] as const),
        ...INTERVAL,
        nominatedMw: distinctive(['Nominated (MW)'], linkMegawatts),
      },
      example: [
        'IFA1,to-gb,long-term,,14/07/2027 17:00,14/07/2027 18:00,600',
        'IFA1,to-gb,day-ahead,,14/07/2027 17:00,14/07/2027 18:00,1050',
      ],
    },
    'offered-capacity': {
      fields: {
        ...flow,
        ...atGate(TIMEFRAMES),
        ...INTERVAL,
        offeredMw: distinctive(['Offered Capacity (MW)'], linkMegawatts),
      },
      example: ['IFA1,to-gb,intraday,1,14/07/2027 17:00,14/07/2027 18:00,350'],
    },
    'capacity-results': {
      fields: {
        auction,
        ...flow,
        ...atGate(TIMEFRAMES),
        ...INTERVAL,
        offeredMw: required(['Offered (MW)'], wholeMegawatts),
        requestedMw: distinctive(['Requested (MW)'], wholeMegawatts),
        allocatedMw: required(['Allocated (MW)'], wholeMegawatts),
        price: distinctive(['Auction Price (EUR/MWh)'], orNone(capacityPrice)),
      },
      example: [
        'ID1-0714,IFA1,to-gb,intraday,1,14/07/2027 17:00,14/07/2027 18:00,350,500,350,4.25',
        'ID1-0714,IFA1,to-gb,intraday,1,14/07/2027 18:00,14/07/2027 19:00,0,0,0,none',
      ],
    },
    'capacity-bids': {
      fields: {
        auction,
        ...flow,
        ...INTERVAL,
        volumeMw: distinctive(['Bid Volume (MW)'], wholeMegawatts),
        price: distinctive(['Bid Price (EUR/MWh)'], capacityPrice),
      },
      example: [
        'ID1-0714,IFA1,to-gb,14/07/2027 17:00,14/07/2027 18:00,200,6.10',
        'ID1-0714,IFA1,to-gb,14/07/2027 17:00,14/07/2027 18:00,300,4.25',
      ],
    },
  };
}
