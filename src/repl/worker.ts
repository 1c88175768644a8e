import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { ownProcess } from '../host/node/own-process.js';
import type { Request, Screen, WorkerData } from './protocol.js';
import { Channel } from './session/channel.js';
import { respond } from './session/respond.js';
import { Session } from './session/session.js';

ownProcess();
const port = parentPort as MessagePort;
const { setup, typed, flags } = workerData as WorkerData;
const channel = new Channel(port, flags);
const session = new Session(setup, typed, channel);

port.on('message', ({ request, screen }: { request: Request; screen: Screen }) => {
  channel.begin(screen);
  const reply = respond(session, request);
  channel.send({ type: 'reply', reply, state: session.state() });
});
