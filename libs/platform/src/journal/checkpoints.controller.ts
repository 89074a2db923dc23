import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../http/endpoint';
import { Signer, type PublicKey } from '../signing/signer';
import { JsonField, TextField, WholeField } from '../validation/fields';
import { Checkpoints } from './checkpoints';

class Checkpoint {
  @WholeField({ description: 'The last entry that it covers' }) seq!: number;
  @TextField({ description: 'A compact JWS of `kind`, `seq`, `hash` and `signedAt`' })
  signed!: string;
  @JsonField({ list: true, description: 'The keys that check it' }) keys!: PublicKey[];
}

@ApiTags('Journal')
@Controller('v1/journal')
export class CheckpointsController {
  constructor(
    private readonly checkpoints: Checkpoints,
    private readonly signer: Signer,
  ) {}

  @Get('checkpoint')
  @Endpoint({
    roles: ['admin', 'auditor'],
    summary: 'A signed checkpoint, to keep elsewhere',
    reply: Checkpoint,
  })
  async latest(): Promise<Checkpoint> {
    return { ...(await this.checkpoints.latest()), keys: this.signer.publicKeys };
  }
}
