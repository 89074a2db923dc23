import { useParams } from 'react-router';
import { download, useGet, useHasRole } from '../../../api';
import { Callout, Download, Loaded, Page, Stamped } from '../../../kit';
import { deliveryInWords, useNames } from '../words';
import { Cuts } from './cuts';

export default function CurtailmentPage() {
  const { id = '' } = useParams();
  const reading = useGet('/v1/capacity/curtailments/{id}', { path: { id } }, { fixed: true });
  const isHolder = useHasRole('participant');
  const { linkOf } = useNames();
  const evidence = (period: number) => (
    <Download
      label="Evidence"
      run={() =>
        download(
          '/v1/capacity/curtailments/{id}/evidence',
          { path: { id }, query: { period } },
          `curtailment-${id}-${period}.json`,
        )
      }
    />
  );
  return (
    <Page
      title={reading.data ? `Curtailment on ${linkOf(reading.data.interconnector)}` : 'Curtailment'}
      back={{ to: '/capacity/curtailments', label: 'Curtailment' }}
      about={reading.data && deliveryInWords(reading.data)}
    >
      <Loaded query={reading}>
        {(curtailment) => (
          <>
            <Callout tone="neutral" title="Confirmed">
              <Stamped stamp={curtailment.confirmed}>{curtailment.note}</Stamped>
            </Callout>
            <Cuts of={curtailment} actionsOf={isHolder ? undefined : evidence} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
