import { Controller, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite } from '#platform';
import { PageQuery, pageShape, ValidQuery, Write, type Page } from '#platform';
import { NewParticipant, Participant, ParticipantChange, Registration } from './participant.dto';
import { ParticipantsService } from './participants.service';

@ApiTags('Participants')
@Controller('v1/participants')
export class ParticipantsController {
  constructor(private readonly participants: ParticipantsService) {}

  @Post()
  @Endpoint({ roles: ['admin'], summary: 'Start onboarding', reply: Participant, status: 201 })
  add(
    @InWrite() write: Write,
    @DraftBody(NewParticipant) draft: Draft<NewParticipant>,
  ): Promise<Participant> {
    return this.participants.add(write, draft);
  }

  @Get()
  @Endpoint({ roles: STAFF, summary: 'List participants', reply: pageShape(Participant) })
  list(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<Participant>> {
    return this.participants.list(query);
  }

  @Get(':code')
  @Endpoint({ roles: [...STAFF, 'participant'], summary: 'One participant', reply: Participant })
  find(@Calling() caller: Caller, @Param('code') code: string): Promise<Participant> {
    return this.participants.find(caller, code);
  }

  @Patch(':code')
  @Endpoint({ roles: ['admin'], summary: 'Change its name, links or domains', reply: Participant })
  change(
    @InWrite() write: Write,
    @Param('code') code: string,
    @DraftBody(ParticipantChange) draft: Draft<ParticipantChange>,
  ): Promise<Participant> {
    return this.participants.change(write, code, draft);
  }

  @Post(':code/registration')
  @Endpoint({ roles: ['admin'], summary: 'Register it for real auctions', reply: Participant })
  register(
    @InWrite() write: Write,
    @Param('code') code: string,
    @DraftBody(Registration) draft: Draft<Registration>,
  ): Promise<Participant> {
    return this.participants.register(write, code, draft);
  }
}
