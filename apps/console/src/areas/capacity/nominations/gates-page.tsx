import { Page, UrlTabs, useParam } from '../../../kit';
import { DayChoice, HolderFilter, LinkChoice, OnLink, useDay } from '../scope';
import { Gates } from './gates';
import { StandingNominations } from './standing-nominations';
import { Terms } from './terms';

export default function GatesPage() {
  const [day] = useDay(1);
  const [participant] = useParam('holder');
  const [tab = 'gates'] = useParam('tab');
  return (
    <Page
      title="Nomination gates"
      actions={
        <>
          {tab !== 'terms' && <HolderFilter />}
          {tab !== 'standing' && <LinkChoice />}
          {tab === 'gates' && <DayChoice daysAhead={1} />}
        </>
      }
    >
      <OnLink>
        {(link) => (
          <UrlTabs
            tabs={[
              {
                value: 'gates',
                label: 'Gates',
                content: (
                  <Gates key={day} interconnector={link} day={day} participant={participant} />
                ),
              },
              {
                value: 'standing',
                label: 'Standing nominations',
                content: <StandingNominations link={link} participant={participant} />,
              },
              { value: 'terms', label: 'Terms', content: <Terms link={link} /> },
            ]}
          />
        )}
      </OnLink>
    </Page>
  );
}
