import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { Problem } from './problem';

const DESCRIPTION = `Prices and money are decimal strings, and instants are ISO 8601 with an offset.
Lists are \`{items, next}\`. Refusals are RFC 9457 problem documents with a stable \`code\`.`;

function documentOf(app: INestApplication): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setTitle('Tieline')
    .setDescription(DESCRIPTION)
    .setVersion('1')
    .addApiKey({ type: 'apiKey', in: 'header', name: 'X-API-Key' }, 'apiKey')
    .build();
  const document = SwaggerModule.createDocument(app, outline, {
    extraModels: [Problem],
    operationIdFactory: (controller, method) => `${controller.replace('Controller', '')}_${method}`,
  });
  for (const { post, put, patch, delete: remove } of Object.values(document.paths)) {
    for (const write of [post, put, patch, remove]) {
      write?.parameters?.push({
        name: 'Idempotency-Key',
        in: 'header',
        description: 'The same key and request give the first reply again, and change nothing.',
        schema: { type: 'string' },
      });
    }
  }
  return document;
}

export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => documentOf(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Tieline API',
    // The page would otherwise send the document to an outside validator.
    swaggerOptions: { validatorUrl: null },
  });
}
