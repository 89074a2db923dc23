import { Page, Slot } from '../../kit';

export default function SignIn() {
  return (
    <Page title="Sign in">
      <Slot name="signIn" props={{}} />
    </Page>
  );
}
