import { Injectable } from '@nestjs/common';
import type { RefusalCode } from '#domain';
import type { SignedRequest } from '../identity/caller';

type Watcher = (request: SignedRequest, code: RefusalCode) => Promise<void>;

/** Tells of each refusal before it is sent, and after its transaction has been undone. */
@Injectable()
export class RefusedRequests {
  private readonly watchers: Watcher[] = [];

  watch(watcher: Watcher): void {
    this.watchers.push(watcher);
  }

  async tell(request: SignedRequest, code: RefusalCode): Promise<void> {
    for (const watcher of this.watchers) await watcher(request, code);
  }
}
