import type { Fault } from '#domain';
import { restateFaults, type Place } from '#formats';
import { nonCompliant } from '../bidding/sealed-sets';
import { faultsIn, fromFile } from './from-file';

/** Puts a file of trade or capacity bids to the API's own checks. */
export class BidsInFile {
  /**
   * @param check The dry run of the rows that could be read.
   * @param isNews Whether to report one of its faults, given whether the reader named that place.
   */
  constructor(
    private readonly scanned: { places: readonly Place[]; faults: readonly Fault[] },
    private readonly check: () => Promise<unknown>,
    private readonly isNews = (_fault: Fault, isNamed: boolean): boolean => !isNamed,
  ) {}

  /** Does the work, or refuses the whole file by row and column. */
  async whole<Reply>(take: () => Promise<Reply>): Promise<Reply> {
    const { places, faults } = this.scanned;
    if (faults.length > 0) throw nonCompliant(await this.everyFault());
    const refusal = { code: 'non-compliant', restated: nonCompliant } as const;
    return fromFile(take(), { list: 'bids', places }, refusal);
  }

  /** The cells that can be read are checked too, so that one edit can mend everything. */
  async everyFault(): Promise<Fault[]> {
    const { places, faults } = this.scanned;
    const broken = await this.check().then(
      () => [],
      (error: unknown) => faultsIn(error, 'non-compliant'),
    );
    const named = new Set(faults.map(({ path }) => path));
    const further = restateFaults(broken, 'bids', places).filter((fault) =>
      this.isNews(fault, named.has(fault.path)),
    );
    return [...faults, ...further];
  }
}
