import { STAFF, useHasRole } from '../../../api';
import { Page, UrlTabs } from '../../../kit';
import { Coverage } from './coverage';
import { DayPicture } from './day-picture';
import { Declarations } from './declarations';
import { Feeds } from './feeds';
import { Imports } from './imports';
import { Templates } from './templates';
import { Values } from './values';

export default function DataPage() {
  const isStaff = useHasRole(...STAFF);
  return (
    <Page
      title="Market data"
      about="What a month is calculated from. A missing value is never taken as zero."
    >
      <UrlTabs
        tabs={[
          isStaff && { value: 'imports', label: 'Imports', content: <Imports /> },
          { value: 'coverage', label: 'Coverage', content: <Coverage /> },
          { value: 'picture', label: 'Picture', content: <DayPicture /> },
          { value: 'declarations', label: 'Declarations', content: <Declarations /> },
          { value: 'values', label: 'Stored values', content: <Values /> },
          isStaff && { value: 'feeds', label: 'Feeds', content: <Feeds /> },
          { value: 'templates', label: 'Templates', content: <Templates /> },
        ]}
      />
    </Page>
  );
}
