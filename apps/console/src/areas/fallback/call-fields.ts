import type { Schema } from '../../api';
import { field, type ValuesOf } from '../../kit';

/** The time is typed, never assumed: it decides whether bids were in time, and which set is last. */
export const CALL_FIELDS = {
  'call.at': field.instant('Time of the call', { half: true }),
  'call.with': field.text('Spoke with', { half: true }),
  'call.summary': field.paragraph('What was said'),
  'call.recording': field.text('Reference of the recording'),
};

export function callOf(values: ValuesOf<typeof CALL_FIELDS>): Schema<'NewCall'> {
  return {
    at: values['call.at'],
    with: values['call.with'],
    summary: values['call.summary'],
    recording: values['call.recording'],
  };
}

export function describeCall(call: Schema<'NewCall'>): string {
  return `Call with ${call.with}, recording ${call.recording}: ${call.summary}`;
}
