import { TextInput } from '@mantine/core';
import { Problem } from '../../api';
import { field, type Field } from '../../kit';

export const currentPassword = field.password('Current password', {
  autoComplete: 'current-password',
});

export const newPasswordFields = {
  password: field.password('New password', {
    autoComplete: 'new-password',
    hint: 'At least 12 characters. Several unrelated words make a good one.',
  }),
  repeated: field.password('New password again', { autoComplete: 'new-password' }),
};

export function repeatedPassword(typed: { password: string; repeated: string }): string {
  if (typed.password === typed.repeated) return typed.password;
  const fault = { path: 'repeated', code: 'different', message: 'must be the same' };
  throw new Problem(422, 'invalid-values', 'The passwords differ', '', [fault]);
}

export const codeField: Field<string> = {
  ...field.text('Code'),
  input: ({ held, set, error }) => (
    <TextInput
      label="Code"
      description="Six digits from your authenticator app, or a recovery code."
      autoComplete="one-time-code"
      autoFocus
      value={held as string}
      error={error}
      onChange={(event) => set(event.currentTarget.value)}
    />
  ),
};
