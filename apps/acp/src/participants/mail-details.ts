import { pathOf, type Fault } from '#domain';
import { domainOf, tidyDkimRecord } from '#formats';
import type { Sound } from '#platform';
import type { ParticipantChange } from './participant.dto';

function inLowerCase(texts: readonly string[]): string[] {
  return [...new Set(texts.map((text) => text.toLowerCase()))];
}

/** Procurement Framework 12.2: all its mail keeps to its approved domains. */
export function mailDetailFaults(details: Sound<ParticipantChange>): Fault[] {
  const { emailDomains = [], fallbackAddresses = [], dkimKeys = [] } = details;
  const approved = inLowerCase(emailDomains);
  const outside = (path: string, domain: string | undefined): Fault[] => {
    if (domain === undefined || approved.includes(domain.toLowerCase())) return [];
    const message = `is in ${domain}, which is not among the emailDomains`;
    return [{ path, code: 'domain-not-approved', message }];
  };
  return [
    ...fallbackAddresses.flatMap((to, n) => outside(pathOf('fallbackAddresses', n), domainOf(to))),
    ...dkimKeys.flatMap(({ domain }, n) => outside(pathOf('dkimKeys', n, 'domain'), domain)),
  ];
}

export function withTidyMailDetails<Details extends ParticipantChange>(details: Details): Details {
  const { emailDomains, fallbackAddresses } = details;
  const dkimKeys = details.dkimKeys?.map(({ domain, selector, record }) => ({
    domain: domain.toLowerCase(),
    selector: selector.toLowerCase(),
    record: tidyDkimRecord(record),
  }));
  return {
    ...details,
    ...(emailDomains && { emailDomains: inLowerCase(emailDomains) }),
    ...(fallbackAddresses && { fallbackAddresses: inLowerCase(fallbackAddresses) }),
    ...(dkimKeys && { dkimKeys }),
  };
}
