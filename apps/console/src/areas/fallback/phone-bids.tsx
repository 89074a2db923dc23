import { Button, Modal, NativeSelect } from '@mantine/core';
import { useState } from 'react';
import { send, useList, type Schema } from '../../api';
import {
  countOf,
  field,
  Form,
  formatMw,
  formatPrice,
  Grid,
  Stamped,
  Status,
  Table,
  Time,
} from '../../kit';
import { useLinks, useParticipants, useZone, type Cells } from '../../kit';
import { lotNamedIn, lotOf, readBids, rowsOf } from '../trading/bidding/bid-rows';
import { describeLot } from '../trading/words';
import { CALL_FIELDS, callOf, describeCall } from './call-fields';

type Auction = Schema<'Auction'>;

function PhoneForm(props: {
  auction: Auction;
  participant: Schema<'Participant'>;
  close: () => void;
}) {
  const {
    auction: { id, lots },
    participant,
    close,
  } = props;
  const zone = useZone();
  const market = { lots, links: useLinks().all, ownLinks: participant.interconnectors };
  const [rows, setRows] = useState<Cells[]>(() => rowsOf([], market));
  const { bids, faults } = readBids(rows, market);
  const describe = (row: Cells) => {
    const lot = lotNamedIn(row, lots);
    return lot && describeLot(lot, zone);
  };
  return (
    <Form
      fields={{ ...CALL_FIELDS, cancels: field.flag('It cancelled its bids, and gave no others') }}
      submit="Record the bids"
      consequence={`${countOf(bids.length, 'bid')} will replace the whole set of ${participant.name}, unless it has sent one since the call. Read them back first.`}
      run={({ cancels, ...values }) => {
        if (faults.length > 0) throw new Error('Mend the marked cells first.');
        if (cancels !== (bids.length === 0))
          throw new Error('Either enter bids, or tick that it cancelled.');
        const body = { participant: participant.code, call: callOf(values), bids };
        return send('post', '/v1/auctions/{id}/phone-bids', { path: { id }, body });
      }}
      done={({ status }) =>
        status === 'accepted' ? 'The bids are recorded' : 'Recorded, but a later set stands'
      }
      onDone={close}
      onCancel={close}
    >
      <Grid
        label="Bids taken by phone"
        rows={rows}
        onChange={setRows}
        faults={faults}
        columns={[
          { key: 'lot', header: 'Lot', width: 56 },
          { key: 'about', header: 'The operator’s need', show: describe },
          { key: 'volumeMw', header: 'Volume', unit: 'MW', width: 110 },
          { key: 'price', header: 'Price', unit: '£/MWh', width: 120 },
          { key: 'interconnectors', header: 'Links', width: 160 },
        ]}
      />
    </Form>
  );
}

/** Procurement Framework 12.5. */
export function TakePhoneBids({ auction }: { auction: Auction }) {
  const { all, choices } = useParticipants();
  const [code, setCode] = useState<string>();
  const participant = all.find((each) => each.code === code);
  const close = () => setCode(undefined);
  return (
    <>
      <Button variant="default" onClick={() => setCode('')}>
        Take bids by phone
      </Button>
      <Modal
        opened={code !== undefined}
        onClose={close}
        title="Take bids by phone"
        size="xl"
        closeOnClickOutside={false}
      >
        <NativeSelect
          label="Participant"
          mb="md"
          data={[{ value: '', label: 'Choose…' }, ...choices]}
          value={code}
          onChange={({ currentTarget }) => setCode(currentTarget.value)}
        />
        {participant && (
          <PhoneForm key={code} auction={auction} participant={participant} close={close} />
        )}
      </Modal>
    </>
  );
}

export function PhoneBidsTable({ auction }: { auction: Auction }) {
  const calls = useList('/v1/auctions/{id}/phone-bids', { path: { id: auction.id } });
  const { nameOf } = useParticipants();
  const inWords = (bid: Schema<'TradeBid'>, index: number) => (
    <div key={index}>
      Lot {lotOf(bid, auction.lots)?.number}: {formatMw(bid.volumeMw)} at {formatPrice(bid.price)}{' '}
      on {bid.interconnectors.join(', ')}
    </div>
  );
  return (
    <Table
      label="Phone bids"
      rows={calls}
      empty="No bids have been taken by phone"
      columns={[
        { header: 'Called', cell: (row) => <Time at={row.call.at} format="seconds" /> },
        { header: 'Participant', value: (row) => nameOf(row.participant) },
        { header: 'Bids', cell: ({ bids }) => (bids.length > 0 ? bids.map(inWords) : 'Cancelled') },
        { header: 'Status', cell: (row) => <Status of={row.status} /> },
        {
          header: 'Record',
          wrap: true,
          cell: (row) => <Stamped stamp={row.logged}>{describeCall(row.call)}</Stamped>,
        },
      ]}
    />
  );
}
