import { BID_TYPES, type BidType, type Decimal, type DecimalText } from '#domain';
import { linksAmong } from '../table/cells/links';
import { megawatts, priceInPounds } from '../table/cells/numbers';
import { text } from '../table/cells/text';
import { ukTime } from '../table/cells/times';
import { Refusal, type CellType, type Column } from '../table/column';
import { inWhole } from './bid-rows';

/** "Buy" and "Sell" are no synonyms: they could be the operator's side or the participant's. */
const bidType: CellType<BidType> = {
  read: (cell) =>
    BID_TYPES.find((type) => type === cell.text.toLowerCase()) ??
    new Refusal(
      'unknown-word',
      'must be Offer (you sell to the operator) or Bid (you buy from it)',
    ),
};

const ONE_GROUP_OF_THOUSANDS = /^[1-9][.,]\d{3}(?!\d|[.,])/;

const bidVolume: CellType<Decimal> = {
  ...megawatts,
  read(cell, context) {
    const volume = megawatts.read(cell, context);
    if (volume instanceof Refusal) return volume;
    if (volume.lt(1)) {
      const message = 'must be at least 1 MW: for no bid, leave the volume and the price empty';
      return new Refusal('too-low', message);
    }
    // Whatever mark the prices use, 1.200 is as likely to be 1200 MW as a bid of 1 MW.
    if (volume.lt(10) && !cell.isNumber && ONE_GROUP_OF_THOUSANDS.test(cell.text)) {
      const values = `${volume.toFixed()} or ${volume.times(1000).toFixed()} MW`;
      return new Refusal(
        'ambiguous-number',
        `could be ${values}: write whole MW with no separator`,
      );
    }
    return volume;
  },
};

const bidPrice = inWhole('pence', priceInPounds);

/** Procurement Framework 6.13, by the names of a bid's fields. */
export type BidColumns = {
  participant: Column<string>;
  type: Column<BidType>;
  volumeMw: Column<Decimal>;
  interconnectors: Column<string[]>;
  start: Column<string>;
  end: Column<string>;
  price: Column<DecimalText>;
};

export function bidColumns(link?: string, added?: readonly string[]): BidColumns {
  return {
    participant: {
      names: ['Participant', 'Participant Name', 'Participant Code', 'Counterparty'],
      type: text,
      optional: true,
    },
    type: { names: ['Bid Type', 'Type', 'Bid/Offer'], type: bidType, distinctive: true },
    volumeMw: { names: ['Volume (MW)', 'MW', 'Quantity'], type: bidVolume },
    interconnectors: {
      names: ['Unit', 'Units', 'Interconnector', 'Interconnectors'],
      type: linksAmong(added),
      optional: link !== undefined,
    },
    start: { names: ['Start Time', 'Start'], type: ukTime },
    end: { names: ['End Time', 'End'], type: ukTime },
    price: {
      names: ['Price (£/MWh)', 'Bid Price', 'Offer Price'],
      type: bidPrice,
      distinctive: true,
    },
  };
}
