import { WebSocketGateway, type OnGatewayConnection } from '@nestjs/websockets';
import type { Socket } from 'socket.io';
import { Metrics } from './metrics';

@WebSocketGateway()
export class SocketCountGateway implements OnGatewayConnection<Socket> {
  constructor(private readonly metrics: Metrics) {}

  handleConnection(socket: Socket): void {
    this.metrics.sockets.inc();
    socket.once('disconnect', () => this.metrics.sockets.dec());
  }
}
