import { eventually } from './eventually';
import type { User } from './user';

/** The envelopes that the sandbox has caught for an address, newest first. */
export function caughtFor(admin: User, address: string) {
  return admin.list(`/v1/sandbox/mail?to=${encodeURIComponent(address)}`);
}

/** Waits for a caught message, and gives the newest one that fits, parsed. */
export function mailTo(admin: User, address: string, subject: RegExp | string = '') {
  const fits = (text: string) =>
    typeof subject === 'string' ? text.includes(subject) : subject.test(text);
  return eventually(async () => {
    const caught = await caughtFor(admin, address);
    const found = caught.find((mail) => fits(mail.subject));
    if (found) return admin.get(`/v1/sandbox/mail/${found.id}`);
    const others = JSON.stringify(caught.map((mail) => mail.subject));
    throw new Error(`No mail to ${address} fits "${subject}". It has ${others}`);
  });
}
