import { randomUUID } from 'node:crypto';
import { Controller, Get, Headers, Param, Put, Res, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { DataSource } from 'typeorm';
import { invalidValues, Refusal, REFUSALS, sha256, STAFF } from '#domain';
import { writeAcknowledgementDocument, writeAllocationDocument } from '#formats';
import type { DocumentAnswer } from '#formats';
import { Caller, Calling, Clock, download, Endpoint, FileBody, findLink } from '#platform';
import { IDEMPOTENCY_KEY, TakesFile, ValidQuery, WritePath } from '#platform';
import { setOf } from '../../bidding/submission.entity';
import { cetDayOf, loadTerms } from '../../rights';
import { AuctionBook } from '../auctions/auction-book';
import { offerOf } from '../auctions/capacity-auction.entity';
import { assertMay } from '../auctions/lifecycle';
import { CAPACITY_BIDS_PATH } from '../bidding/capacity-bidding.controller';
import { clearingOf } from '../results/result.entity';
import { BidDocumentRecord } from './bid-document.entity';
import { CapacityFilesService, type ScannedFile } from './capacity-files.service';
import { AllocationDocumentQuery } from './file.dto';
import { reasonsForAccepting, reasonsForRejecting } from './reason-codes';

const DOCUMENT_PATH = `${CAPACITY_BIDS_PATH}/document`;

function asDocument(file: ScannedFile): ScannedFile {
  if (file.header || file.faults.length > 0) return file;
  const fault = { path: 'file', code: 'unrecognised-file', message: 'is no Bid_MarketDocument' };
  return { ...file, faults: [fault] };
}

@ApiTags('Capacity bidding')
@Controller()
export class MarketDocumentsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly writes: WritePath,
    private readonly book: AuctionBook,
    private readonly files: CapacityFilesService,
  ) {}

  /** It runs its own write, because a rejection is answered with a document too. */
  @Put(DOCUMENT_PATH)
  @TakesFile()
  @Endpoint({
    roles: ['participant'],
    summary: "Submit ENTSO-E's bid document, and get its acknowledgement",
    reply: 'xml',
    ownWrites: true,
  })
  async submit(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @FileBody() content: Buffer,
    @Headers() { 'idempotency-key': idempotencyKey }: Partial<Record<string, string>>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    if (idempotencyKey !== undefined && !IDEMPOTENCY_KEY.test(idempotencyKey)) {
      const message = `must be ${IDEMPOTENCY_KEY.expected}`;
      throw invalidValues([{ path: 'Idempotency-Key', code: 'wrong-format', message }]);
    }
    const file = asDocument(await this.files.scan(id, caller.ownCode, content));
    const request = { route: `PUT ${DOCUMENT_PATH}`, params: { id }, body: sha256(content) };
    let verdict: Pick<DocumentAnswer, 'id' | 'createdAt' | 'reasons'>;
    try {
      const accepted = await this.writes.runOnce({ ...request, caller, idempotencyKey }, (write) =>
        this.files.submit(write, file),
      );
      const reasons = reasonsForAccepting(accepted);
      verdict = { id: accepted.submissionId, createdAt: accepted.receivedAt, reasons };
    } catch (error) {
      const reasons = error instanceof Refusal && reasonsForRejecting(error);
      if (!reasons) throw error;
      void reply.status(REFUSALS[error.code][0]);
      verdict = {
        id: randomUUID(),
        createdAt: await this.clock.now(this.database.manager),
        reasons,
      };
    }
    const answer = { ...verdict, participant: file.participant, received: file.header };
    return download(`acknowledgement-${id}.xml`, 'xml', writeAcknowledgementDocument(answer));
  }

  @Get('/v1/capacity/auctions/:id/result/document')
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: "ENTSO-E's allocation result for one bidder. Staff get it once it is final",
    reply: 'xml',
  })
  async allocation(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(AllocationDocumentQuery) query: AllocationDocumentQuery,
  ): Promise<StreamableFile> {
    const { manager } = this.database;
    const at = await this.book.read(id);
    const { auction } = at;
    assertMay(caller.isStaff ? 'see its final result' : 'see its result', at);
    const participant = query.participant ?? caller.participant;
    if (participant === undefined) {
      throw invalidValues([{ path: 'participant', code: 'required', message: 'is required' }]);
    }
    const clearing = await clearingOf(manager, auction);
    const bidder = clearing.bidders.find((each) => each.participant === participant);
    if (!bidder || !caller.maySee(participant)) {
      throw new Refusal('not-found', `Auction ${id} has no result for ${participant}.`);
    }
    const { version } = await setOf(manager, id, participant);
    const terms = await loadTerms(manager, auction.interconnector);
    const document = writeAllocationDocument({
      offer: offerOf(auction),
      farZone: (await findLink(manager, auction.interconnector)).farZone,
      participant,
      clearing: clearing.number,
      isFinal: auction.state === 'final',
      createdAt: auction.endedAt ?? clearing.clearedAt,
      timeUnitMinutes: terms.on(cetDayOf(auction.start)).timeUnitMinutes,
      units: auction.results ?? [],
      won: bidder.blocks,
      asked: bidder.bids,
      bidDocument: await manager.findOneBy(BidDocumentRecord, {
        auction: id,
        participant,
        version,
      }),
    });
    return download(`allocation-${id}-${participant}.xml`, 'xml', document);
  }
}
