import { type Api, BadRequest } from '../api.ts';
import { type Flight, simulatedFlights } from './flights.ts';

export const FLIGHTS_PATH = '/flights';

const FLIGHTS_A_DAY = 200;
const LARGEST_PAGE = 2500;

/** A month of flights in the Marketing Carrier layout, by `offset` and `limit`. */
export function flightsApi(seed: number, now: () => number): Api {
  return {
    async answer(query) {
      const [year, month, offset, limit] = ['year', 'month', 'offset', 'limit'].map((name) => {
        if (!/^\d+$/.test(query.get(name) ?? '')) throw new BadRequest(`${name} must be a number`);
        return Number(query.get(name));
      }) as [number, number, number, number];
      const today = new Date(now()).toISOString().slice(0, 10);
      const name = `${year}-${String(month).padStart(2, '0')}`;
      const all = [...simulatedFlights(seed, name, FLIGHTS_A_DAY)].filter((it) => it.date < today);
      const page = all.slice(offset, offset + Math.min(limit, LARGEST_PAGE));
      const status = offset + page.length < all.length ? 'success' : 'complete';
      return JSON.stringify({ status, data: page.map(toRecord) });
    },
    errorBody: (_, message) => JSON.stringify({ status: 'error', message }),
  };
}

function blockOf(time: number): string {
  const hour = String(Math.min(23, Math.floor(time / 100))).padStart(2, '0');
  return time < 600 ? '0001-0559' : `${hour}00-${hour}59`;
}

function toRecord(flight: Flight): object {
  const [CarrierDelay, WeatherDelay, NASDelay, SecurityDelay, LateAircraftDelay] =
    flight.causes ?? Array(5).fill(null);
  return {
    FlightDate: flight.date,
    Marketing_Airline_Network: flight.carrier,
    Flight_Number_Marketing_Airline: flight.number,
    Origin: flight.origin,
    Dest: flight.dest,
    CRSDepTime: flight.scheduledDeparture,
    DepTime: flight.departure,
    DepDelay: flight.depDelay,
    DepTimeBlk: blockOf(flight.scheduledDeparture),
    CRSArrTime: flight.scheduledArrival,
    ArrTime: flight.arrival,
    ArrDelay: flight.arrDelay,
    ArrTimeBlk: blockOf(flight.scheduledArrival),
    Cancelled: flight.cancellationCode ? 1 : 0,
    CancellationCode: flight.cancellationCode,
    Diverted: flight.diverted ? 1 : 0,
    AirTime: flight.airTime,
    Distance: flight.distance,
    ...{ CarrierDelay, WeatherDelay, NASDelay, SecurityDelay, LateAircraftDelay },
  };
}
