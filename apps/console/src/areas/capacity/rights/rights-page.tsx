import { Page, UrlTabs, useParam } from '../../../kit';
import { DayChoice, HolderFilter, LinkChoice, OnLink, useDay, type DayScope } from '../scope';
import { Claims } from './claims';
import { Documents } from './documents';
import { Holdings } from './holdings';
import { Ledger } from './ledger';
import { MeteredVolumes } from './metered-volumes';
import { Transfers } from './transfers';

function Tabs(scope: DayScope) {
  return (
    <UrlTabs
      tabs={[
        { value: 'hours', label: 'By hour', content: <Holdings {...scope} /> },
        { value: 'transfers', label: 'Transfers', content: <Transfers {...scope} /> },
        { value: 'documents', label: 'Documents', content: <Documents {...scope} /> },
        { value: 'metered', label: 'Metered volumes', content: <MeteredVolumes {...scope} /> },
        { value: 'claims', label: 'Claims', content: <Claims {...scope} /> },
        { value: 'ledger', label: 'Ledger', content: <Ledger {...scope} /> },
      ]}
    />
  );
}

export default function RightsPage() {
  const [day] = useDay();
  const [participant] = useParam('holder');
  const [tab] = useParam('tab');
  return (
    <Page
      title="Rights"
      actions={
        <>
          <HolderFilter />
          {tab !== 'transfers' && (
            <>
              <LinkChoice />
              <DayChoice />
            </>
          )}
        </>
      }
    >
      <OnLink>
        {(link) => <Tabs interconnector={link} day={day} participant={participant} />}
      </OnLink>
    </Page>
  );
}
