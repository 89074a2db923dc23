import { useEffect, useRef } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { ask, loadSession } from '../../api';
import { Page, Refused, To, useWrite } from '../../kit';
import { pageAfterSignOn } from './single-sign-on';

/** Where the provider sends people back. Unlike that visit, this page's request has the cookie. */
export default function OpenIdReturn() {
  const navigate = useNavigate();
  const { search } = useLocation();
  const { mutate, error } = useWrite(async (query: string) => {
    await ask('/v1/openid/returns', { body: { query } });
    await loadSession();
    await navigate(pageAfterSignOn(), { replace: true });
  });
  // The provider's code works once.
  const isSent = useRef(false);
  useEffect(() => {
    if (!isSent.current) mutate(search || '?');
    isSent.current = true;
  }, [mutate, search]);
  return (
    <Page title={error ? 'You are not signed in' : 'Signing you in'}>
      <Refused error={error} />
      {error && <To to="/sign-in">Back to signing in</To>}
    </Page>
  );
}
