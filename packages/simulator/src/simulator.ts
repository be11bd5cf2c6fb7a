import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Api, BadRequest } from './api.ts';
import { type Low, passingStorms } from './era5/atmosphere.ts';
import { CDS_KEY, CDS_PATH, type Cds, climateDataStore } from './era5/cds.ts';
import { type ApiName, type Fault, type Gap, isInGap, sendFault, takeFault } from './faults.ts';
import { FLIGHTS_PATH, flightsApi } from './flights/flights-api.ts';
import { type RealData, realSpeeds, realWeather } from './real-data.ts';
import { SOCRATA_PATH, socrata } from './speeds/socrata.ts';
import type { Reading, SpeedSource } from './speeds/source.ts';
import { simulatedSpeeds } from './speeds/traffic.ts';
import { HOUR } from './time.ts';
import { simulatedWeather } from './weather/climate.ts';
import { OPEN_METEO_PATH, openMeteo } from './weather/open-meteo.ts';

export interface SimulatorOptions {
  /** By default, any free one. */
  port?: number;
  /** The same seed gives the same rows. */
  seed?: number;
  realData?: RealData;
  /** Caps Socrata's `$limit` without a word. */
  maxPageSize?: number;
  /** The lows in ERA5's grids. By default, a storm every four days. */
  lows?: Low[];
  /** The time in epoch milliseconds. No API has data about the future. */
  now?: () => number;
}

export interface Simulator {
  /** The origin of every API. */
  url: string;
  cds: Pick<Cds, 'faults' | 'submitted'>;
  /** Queues a fault. An API's faults strike in the order they were queued. */
  inject(fault: Fault): void;
  /** Makes a day missing or short. */
  withhold(gap: Gap): void;
  /** Removes all faults and gaps. */
  heal(): void;
  close(): Promise<void>;
}

const API_AT: Record<string, ApiName> = {
  [SOCRATA_PATH]: 'speeds',
  [OPEN_METEO_PATH]: 'weather',
  [FLIGHTS_PATH]: 'flights',
};
const CACHED_DAYS = 4;

/** Serves stand-ins for the APIs that the shipped pipelines call, on loopback. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const { port = 0, seed = 1, realData = {}, maxPageSize = Infinity, now = Date.now } = options;
  let faults: Fault[] = [];
  let gaps: Gap[] = [];
  const speeds = realData.speeds ? await realSpeeds(realData.speeds) : simulatedSpeeds(seed, now);
  const weather = realData.weather ? await realWeather(realData.weather) : simulatedWeather(seed);
  const apis: Record<ApiName, Api> = {
    speeds: socrata(cached(speeds, now), (time) => isInGap(gaps, 'speeds', time), maxPageSize),
    weather: openMeteo(weather, (time) => isInGap(gaps, 'weather', time), now),
    flights: flightsApi(seed, now),
  };
  const cds = climateDataStore(seed, now, (time) => options.lows ?? passingStorms(seed, time));

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = URL.parse(request.url ?? '', `http://127.0.0.1:${request.socket.localPort}`);
    response.setHeader('content-type', 'application/json; charset=utf-8');
    if (url?.pathname.startsWith(CDS_PATH)) {
      const [status, body] = await cds.answer(request, url).catch(() => [400, {}] as const);
      if (Buffer.isBuffer(body)) response.setHeader('content-type', 'application/octet-stream');
      return void response
        .writeHead(status)
        .end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
    }
    const name = url && API_AT[url.pathname];
    if (!name) return void response.writeHead(404).end(apis.speeds.errorBody(404, 'Not found'));
    const api = apis[name];
    try {
      const fault = takeFault(faults, name);
      const body = await api.answer(url.searchParams);
      if (fault) sendFault(response, fault, api, body);
      else response.end(body);
    } catch (error) {
      const status = error instanceof BadRequest ? 400 : 500;
      response.writeHead(status).end(api.errorBody(status, (error as Error).message));
    }
  }

  const server = createServer(respond);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    cds,
    inject: (fault) => void faults.push({ ...fault }),
    withhold: (gap) => void gaps.push(gap),
    heal() {
      faults = [];
      gaps = [];
    },
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

/** The environment variables that point the shipped flows at a simulator. */
export function simulatorEnv(url: string): Record<string, string> {
  // A real token in the user's environment has no business here.
  return {
    NYC_OPEN_DATA_URL: url,
    OPEN_METEO_URL: url,
    NYC_OPEN_DATA_TOKEN: '',
    FLIGHTS_API_URL: url,
    CDS_URL: url + CDS_PATH,
    CDS_KEY,
  };
}

/** Each page of a day needs the whole day, so the last few are kept until the feed moves on. */
function cached(source: SpeedSource, now: () => number): SpeedSource {
  const days = new Map<string, Promise<Reading[]>>();
  return {
    dates: source.dates,
    readingsOn(date) {
      const key = `${date} ${Math.floor(now() / HOUR)}`;
      const readings = days.get(key) ?? source.readingsOn(date);
      days.set(key, readings);
      for (const old of [...days.keys()].slice(0, -CACHED_DAYS)) days.delete(old);
      return readings;
    },
  };
}
