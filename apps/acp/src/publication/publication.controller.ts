import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { writeCsv, writePortalCsv, type CsvColumns } from '#formats';
import { csvDownload, Draft, DraftBody, Endpoint, InWrite, pageOfList } from '#platform';
import { PageQuery, pageShape, ValidQuery, Write, type Page } from '#platform';
import { CorrectionsService } from './corrections.service';
import { Correction, Publication, PublishedBid } from './publication.dto';
import { PublicationService } from './publication.service';

const PublicationPage = pageShape(Publication);

/** The headings of Procurement Framework 6.13. */
const BID_COLUMNS: CsvColumns<PublishedBid> = {
  Participant: (bid) => bid.participant,
  'Bid Type': (bid) => (bid.type === 'offer' ? 'Offer' : 'Bid'),
  'Volume (MW)': (bid) => bid.volumeMw,
  Unit: (bid) => bid.interconnectors.join('/'),
  'Start Time': (bid) => bid.start,
  'End Time': (bid) => bid.end,
  'Price (£/MWh)': (bid) => bid.price,
};

@ApiTags('Publication')
@Controller('v1')
export class PublicationController {
  constructor(
    private readonly publications: PublicationService,
    private readonly corrections: CorrectionsService,
  ) {}

  @Get('public/auctions')
  @Endpoint({ roles: 'public', summary: 'Requirements and results', reply: PublicationPage })
  list(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<Publication>> {
    return this.publications.list(query);
  }

  @Get('public/auctions.csv')
  @Endpoint({ roles: 'public', summary: "Every lot, as on NESO's Data Portal", reply: 'csv' })
  async listAsCsv(): Promise<StreamableFile> {
    const rows = (await this.publications.listAll()).flatMap(
      ({ id, publishedAt, bidDeadline, lots }) =>
        lots.map((lot) => ({ ...lot, auction: id, publishedAt, bidDeadline })),
    );
    return csvDownload('auctions', writePortalCsv(rows));
  }

  @Get('public/auctions/:id')
  @Endpoint({ roles: 'public', summary: "An auction's latest publication", reply: Publication })
  latest(@Param('id') id: string): Promise<Publication> {
    return this.publications.latest(id);
  }

  @Get('public/auctions/:id/revisions')
  @Endpoint({ roles: 'public', summary: 'All its publications, in order', reply: PublicationPage })
  async revisions(
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Publication>> {
    return pageOfList(await this.publications.revisions(id), query);
  }

  @Get('public/auctions/:id/bids')
  @Endpoint({
    roles: 'public',
    summary: 'Its bids, after the close, where the operator publishes them',
    reply: pageShape(PublishedBid),
  })
  async bids(
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<PublishedBid>> {
    return pageOfList(await this.publications.bids(id), query);
  }

  @Get('public/auctions/:id/bids.csv')
  @Endpoint({ roles: 'public', summary: 'The same bids as CSV', reply: 'csv' })
  async bidsAsCsv(@Param('id') id: string): Promise<StreamableFile> {
    return csvDownload(`bids-${id}`, writeCsv(BID_COLUMNS, await this.publications.bids(id)));
  }

  @Post('auctions/:id/corrections')
  @Endpoint({
    roles: ['trader'],
    summary: "Correct a lot's published figures",
    reply: Publication,
    status: 201,
  })
  correct(
    @InWrite() write: Write,
    @Param('id') id: string,
    @DraftBody(Correction) draft: Draft<Correction>,
  ): Promise<Publication> {
    return this.corrections.correct(write, id, draft);
  }
}
