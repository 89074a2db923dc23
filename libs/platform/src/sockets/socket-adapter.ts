import type { Server as HttpServer } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import { IoAdapter } from '@nestjs/platform-socket.io';
import type { Server, ServerOptions } from 'socket.io';
import { MAX_REQUEST_BYTES } from '../validation/readable';
import { HttpDrain } from './http-drain';
import { SocketMessages } from './socket-messages';

export class SocketAdapter extends IoAdapter {
  private readonly http: HttpDrain;
  private io: Server | undefined;

  constructor(private readonly app: INestApplication<HttpServer>) {
    super(app);
    this.http = new HttpDrain(app.getHttpServer());
  }

  override createIOServer(port: number, options?: ServerOptions): Server {
    this.io = super.createIOServer(port, {
      ...options,
      // Long polling would need every request of a client to reach the same instance.
      transports: ['websocket'],
      serveClient: false,
      // Past this the connection is cut, so there is room to refuse a large message properly.
      maxHttpBufferSize: 4 * MAX_REQUEST_BYTES,
    }) as Server;
    return this.io;
  }

  /** Socket.IO closes the port that it shares with HTTP, so both are drained here. */
  override async close(server: Parameters<IoAdapter['close']>[0]): Promise<void> {
    const sockets = this.io?.sockets.sockets.values() ?? [];
    await this.http.stop(this.app.get(SocketMessages).drain(sockets));
    await super.close(server);
  }
}
