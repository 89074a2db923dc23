import { IoAdapter } from '@nestjs/platform-socket.io';
import type { Server, ServerOptions } from 'socket.io';
import { MAX_REQUEST_BYTES } from '../validation/readable';

export class SocketAdapter extends IoAdapter {
  override createIOServer(port: number, options?: ServerOptions): Server {
    return super.createIOServer(port, {
      ...options,
      // Long polling would need every request of a client to reach the same instance.
      transports: ['websocket'],
      serveClient: false,
      // Past this the connection is cut, so there is room to refuse a large message properly.
      maxHttpBufferSize: 4 * MAX_REQUEST_BYTES,
    }) as Server;
  }
}
