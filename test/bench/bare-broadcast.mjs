// The baseline: a Socket.IO server that broadcasts whatever is posted to it.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { Server } from 'socket.io';

const http = createServer(async (request, response) => {
  sockets.emit('event', await json(request));
  response.end();
});
const sockets = new Server(http, { transports: ['websocket'] });
http.listen(0, '127.0.0.1', () =>
  console.log(`The broadcaster is ready at http://127.0.0.1:${http.address().port}`),
);
