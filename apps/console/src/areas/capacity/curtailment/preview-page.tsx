import { Button } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { send, useGet, useHasRole, type Schema } from '../../../api';
import {
  Action,
  Callout,
  Empty,
  field,
  Filter,
  formatNumber,
  Loaded,
  Page,
  Panel,
  Status,
  useParam,
} from '../../../kit';
import { Choice } from '../scope';
import { BOTH_WAYS, choicesOf, deliveryInWords, DIRECTIONS, keysOf, useNames } from '../words';
import { Cuts } from './cuts';

const GROUNDS = {
  operational: 'On operational grounds',
  'force-majeure': 'For force majeure',
} as const;

type Query = Omit<Schema<'NewCurtailment'>, 'digest' | 'note'>;

/** Figures that change under the reader's eyes must be seen before they can be confirmed. */
function Confirmation({ query, preview }: { query: Query; preview: Schema<'CurtailmentPreview'> }) {
  const navigate = useNavigate();
  const [seen, setSeen] = useState(preview.digest);
  if (seen !== preview.digest) {
    return (
      <Callout
        tone="warn"
        title="The figures have changed since you opened this preview"
        action={
          <Button variant="default" onClick={() => setSeen(preview.digest)}>
            I have read them
          </Button>
        }
      />
    );
  }
  const confirm = (
    <Action
      primary
      danger
      label="Curtail"
      title="Confirm the curtailment"
      consequence={`Holders lose ${formatNumber(preview.cutMwh)} MWh of rights at once, and each is told its own cut. This cannot be undone, even if the capability comes back.`}
      fields={{ note: field.paragraph('Note to the holders', { optional: true }) }}
      run={({ note }) =>
        send('post', '/v1/capacity/curtailments', { body: { ...query, note, digest: seen } })
      }
      done="The rights are curtailed"
      onDone={({ id }) => navigate(`/capacity/curtailments/${id}`)}
    />
  );
  return (
    <Callout title="Nothing has been cut yet" action={confirm}>
      Exactly these figures will be applied, or none.
    </Callout>
  );
}

export default function PreviewPage() {
  const [[interconnector = ''], [start = ''], [end = '']] = [
    useParam('link'),
    useParam('start'),
    useParam('end'),
  ];
  const [direction] = useParam('direction', BOTH_WAYS);
  const [ground = 'operational', setGround] = useParam('ground', keysOf(GROUNDS));
  const query = { interconnector, start, end, direction, ground };
  const reading = useGet('/v1/capacity/curtailments/preview', { query });
  const isTrader = useHasRole('trader');
  const { linkOf } = useNames();
  return (
    <Page
      title="Curtailment"
      status={<Status tone="info">Preview</Status>}
      back={{ to: '/capacity/curtailments', label: 'Curtailment' }}
      about={reading.data && `${linkOf(interconnector)}, ${deliveryInWords(reading.data)}`}
      actions={
        <>
          <Filter
            name="direction"
            label="Direction"
            all="Both directions"
            of={choicesOf(DIRECTIONS)}
          />
          <Choice label="Ground" of={choicesOf(GROUNDS)} value={ground} onChange={setGround} />
        </>
      }
    >
      <Loaded query={reading}>
        {(preview) =>
          preview.periods.length === 0 ? (
            <Panel>
              <Empty title="The link is not short in this period" />
            </Panel>
          ) : (
            <>
              {isTrader ? (
                <Confirmation key={JSON.stringify(query)} query={query} preview={preview} />
              ) : (
                <Callout title="Nothing has been cut yet">
                  Only a Duty Trader can confirm it.
                </Callout>
              )}
              <Cuts of={preview} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
