import { Injectable } from '@nestjs/common';
import { Refusal, summariseFaults } from '#domain';
import { WritePath } from '#platform';
import type { ImportSummary } from '../../imports/import.dto';
import { ImportsService } from '../../imports/imports.service';
import type { Call, Reply } from '../publishers/publisher';
import { CallFailed, describeReply } from './failures';

export type Kept = Pick<ImportSummary, 'warnings'> &
  ({ as: 'empty' | 'unchanged' } | { as: 'import'; id: number; added: number; revised: number });

@Injectable()
export class ReplyStore {
  constructor(
    private readonly writes: WritePath,
    private readonly imports: ImportsService,
  ) {}

  /** Imports a reply that adds or revises something, in a transaction of its own. */
  async keep(publisher: string, call: Call, reply: Reply): Promise<Kept> {
    if (reply.status !== 200) throw new CallFailed(call, describeReply(reply));
    const options = { ...call.options, name: `${publisher} feed: ${call.name}` };
    try {
      return await this.writes.run(undefined, async (write): Promise<Kept> => {
        const preview = await this.imports.preview(write.manager, reply.body, options);
        const { warnings, unchanged, outdated, repeats } = preview;
        if (preview.added + preview.revised === 0) {
          return { as: unchanged + outdated === 0 ? 'empty' : 'unchanged', warnings };
        }
        if (repeats !== null) {
          const warning = `The reply repeats import ${repeats}, whose values a later import has revised. Withdraw that one to restore them`;
          return { as: 'unchanged', warnings: [warning, ...warnings] };
        }
        if (reply.isRedacted) throw new CallFailed(call, 'the reply holds the token');
        const stored = await this.imports.store(write, undefined, reply.body, options);
        return {
          as: 'import',
          id: stored.id,
          added: stored.added,
          revised: stored.revised,
          warnings,
        };
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new CallFailed(call, error.errors ? summariseFaults(error.errors) : error.message);
    }
  }
}
