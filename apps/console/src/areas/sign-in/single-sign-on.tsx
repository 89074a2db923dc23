import { Button } from '@mantine/core';
import { ask } from '../../api';
import { Refused, useWrite } from '../../kit';

const NEXT = 'tieline-after-sign-on';

/** The page that was wanted before the browser left for the provider. */
export function pageAfterSignOn(): string {
  return sessionStorage.getItem(NEXT) ?? '/';
}

/** The script navigates, since the content policy lets no form lead to another site. */
export function SingleSignOn({ next = '/' }: { next?: string }) {
  const departure = useWrite(async () => {
    const { url } = await ask('/v1/openid/departures');
    sessionStorage.setItem(NEXT, next);
    window.location.assign(url);
  });
  return (
    <>
      <Button variant="default" loading={departure.isPending} onClick={() => departure.mutate()}>
        Staff: use single sign-on
      </Button>
      <Refused error={departure.error} />
    </>
  );
}
