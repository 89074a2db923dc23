// The baseline: Nest as its manual starts it, with Express, ValidationPipe and `repository.save`.
// It has no authentication, deadline, journal, idempotency or receipt.
import 'reflect-metadata';
import { Body, Controller, Module, Param, Put, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Type } from 'class-transformer';
import * as is from 'class-validator';
import { DataSource, EntitySchema } from 'typeorm';

const id = { type: 'integer', primary: true, generated: true };
const database = await new DataSource({
  type: 'postgres',
  url: process.env.DATABASE_URL,
  synchronize: true,
  poolSize: 20,
  entities: [
    new EntitySchema({
      name: 'submission',
      columns: { id, auction: { type: 'text' } },
      relations: {
        bids: { type: 'one-to-many', target: 'bid', inverseSide: 'submission', cascade: true },
      },
    }),
    new EntitySchema({
      name: 'bid',
      columns: {
        id,
        type: { type: 'text' },
        volumeMw: { type: 'integer' },
        interconnectors: { type: 'text', array: true },
        start: { type: 'timestamptz' },
        end: { type: 'timestamptz' },
        price: { type: 'numeric' },
      },
      relations: { submission: { type: 'many-to-one', target: 'submission' } },
    }),
  ],
}).initialize();

// Node has no decorator syntax, so they are applied by hand.
class Bid {}
for (const [name, check] of Object.entries({
  type: is.IsIn(['offer', 'bid']),
  volumeMw: is.IsInt(),
  interconnectors: is.IsString({ each: true }),
  start: is.IsISO8601(),
  end: is.IsISO8601(),
  price: is.IsDecimal(),
})) {
  check(Bid.prototype, name);
}
class Submission {}
Reflect.decorate(
  [is.IsArray(), is.ValidateNested({ each: true }), Type(() => Bid)],
  Submission.prototype,
  'bids',
);

class Bids {
  submit(auction, { bids }) {
    return database.getRepository('submission').save({ auction, bids });
  }
}
Reflect.defineMetadata('design:paramtypes', [String, Submission], Bids.prototype, 'submit');
Param('id')(Bids.prototype, 'submit', 0);
Body()(Bids.prototype, 'submit', 1);
Put(':id/bids')(
  Bids.prototype,
  'submit',
  Object.getOwnPropertyDescriptor(Bids.prototype, 'submit'),
);
Controller('v1/auctions')(Bids);
class App {}
Module({ controllers: [Bids] })(App);

const app = await NestFactory.create(App, { logger: false });
app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
await app.listen(0, '127.0.0.1');
console.log(`The stock app is ready at ${await app.getUrl()}`);
