import { useHasRole } from '../../../api';
import { Page, UrlTabs } from '../../../kit';
import { Agreements } from './agreements';
import { BillingTerms } from './billing-terms';
import { Parties } from './parties';

export default function TermsPage() {
  const parties = useHasRole('owner') ? 'Your details' : 'Parties';
  return (
    <Page
      title="Terms and parties"
      about="An administrator sets these. Terms hold from their date until the link's next."
    >
      <UrlTabs
        tabs={[
          { value: 'agreements', label: 'NTC agreements', content: <Agreements /> },
          { value: 'billing', label: 'Capacity billing', content: <BillingTerms /> },
          { value: 'parties', label: parties, content: <Parties /> },
        ]}
      />
    </Page>
  );
}
