import { Controller, Get, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES } from '#domain';
import { writeCsv, type CsvColumns } from '#formats';
import { Caller, Calling, csvDownload, Endpoint, pageOfList, pageShape } from '#platform';
import { ValidQuery, type Page } from '#platform';
import { halfHoursAround } from '#valuation';
import { assertOwnLink } from '../../delivery/nomination-rules';
import { Books } from '../book/books';
import { AfterGates } from '../gates/gatekeeper';
import { isShownTo, MOST_DAYS_BY_TIME_UNIT, windowOf } from '../scope';
import { timeUnitsOf } from '../terms/timetable';
import { meteredVolumesIn } from './metered-volumes';
import { DeemedMeteredVolume, MeteredVolumeQuery } from './nomination.dto';

const COLUMNS: CsvColumns<DeemedMeteredVolume> = {
  Interconnector: (row) => row.interconnector,
  Participant: (row) => row.participant,
  Direction: (row) => row.direction,
  Start: (row) => row.start,
  End: (row) => row.end,
  'Reference Point (MWh)': (row) => row.referenceMwh,
  'GB (MWh)': (row) => row.gbMwh,
  'Remote (MWh)': (row) => row.remoteMwh,
  'Loss Confirmed': (row) => (row.lossConfirmed ? 'yes' : 'no'),
};

@ApiTags('Nominations')
@AfterGates()
@Controller('v1/capacity')
export class MeteredVolumesController {
  constructor(private readonly books: Books) {}

  @Get('metered-volumes')
  @Endpoint({
    roles: ROLES,
    summary: 'Deemed Metered Volumes at both shores, for gates that have closed',
    reply: pageShape(DeemedMeteredVolume),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(MeteredVolumeQuery) query: MeteredVolumeQuery,
  ): Promise<Page<DeemedMeteredVolume>> {
    return pageOfList(await this.volumes(caller, query), query);
  }

  @Get('metered-volumes.csv')
  @Endpoint({ roles: ROLES, summary: 'The same, all in one file', reply: 'csv' })
  async file(
    @Calling() caller: Caller,
    @ValidQuery(MeteredVolumeQuery) query: MeteredVolumeQuery,
  ): Promise<StreamableFile> {
    const csv = writeCsv(COLUMNS, await this.volumes(caller, query));
    return csvDownload(`metered-volumes-${query.interconnector}`, csv);
  }

  private volumes(caller: Caller, query: MeteredVolumeQuery): Promise<DeemedMeteredVolume[]> {
    assertOwnLink(caller, query.interconnector);
    const window = windowOf(query, MOST_DAYS_BY_TIME_UNIT);
    const isShown = isShownTo(caller, query.participant);
    return this.books.view(query.interconnector, window, (book) => {
      const periods =
        query.by === 'half-hour'
          ? timeUnitsOf(halfHoursAround([window]), 30)
          : book.terms.timeUnitsIn(window);
      return meteredVolumesIn(book, periods)
        .filter(({ participant }) => isShown(participant))
        .filter(({ direction }) => (query.direction ?? direction) === direction);
    });
  }
}
