import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { type AlertChannel, messageOf } from '@headrace/flow';
import {
  type AlertRow,
  claimAlerts,
  liveWorkers,
  raiseAlert,
  settleAlert,
} from '@headrace/scheduler';
import { diskUsage } from '../execute/start-worker.ts';
import { fillReferences, secretsUsedBy } from '../project/connections.ts';
import { readConfig } from '../project/project.ts';
import type { Runtime } from '../runtime.ts';
import { Mask } from '../secrets/mask.ts';
import { sendAlerts } from './alert-channels.ts';

/** At most one alert a day for each machine. */
export async function alertOnLowDisk({ engine, project }: Runtime): Promise<void> {
  const free = new Map([[hostname(), diskUsage(project.dataDir).diskFreeBytes]]);
  for (const { host, usage } of await liveWorkers(engine)) {
    if (usage && !free.has(host)) free.set(host, usage.diskFreeBytes);
  }
  for (const [host, bytes] of free) {
    if (bytes >= readConfig(project).alerts.minFreeGigabytes * 1e9) continue;
    await raiseAlert(engine.db, {
      key: `low-disk ${host} ${new Date().toISOString().slice(0, 10)}`,
      kind: 'low-disk',
      message: `${host} is low on disk: ${(bytes / 1e9).toFixed(1)} GB is free in the data folder`,
    });
  }
}

function wants({ on, flows }: AlertChannel, { kind, flow }: AlertRow): boolean {
  return on.includes(kind) && (!flows || flow === null || flows.includes(flow));
}

/** Each channel gets each alert at least once. One that is down holds up no other. */
export async function deliverAlerts({ engine, project, secrets }: Runtime): Promise<void> {
  const channels = readConfig(project).alerts.to;
  const alerts = await claimAlerts(engine);
  const errors = new Map<AlertRow, string>();
  const deliveries = channels.map(async (channel, index) => {
    const id = createHash('sha256').update(JSON.stringify(channel)).digest('hex').slice(0, 12);
    const own = alerts.filter((alert) => wants(channel, alert) && !alert.sentTo.includes(id));
    if (own.length === 0) return;
    const mask = new Mask();
    try {
      const values = await secrets.read(secretsUsedBy(channel));
      mask.add(Object.values(values));
      await sendAlerts(fillReferences(channel, values), own);
      for (const alert of own) alert.sentTo.push(id);
    } catch (error) {
      const message = `alert channel ${index + 1}: ${mask.text(messageOf(error))}`;
      for (const alert of own) errors.set(alert, message);
      engine.report(new Error(message));
    }
  });
  await Promise.all(deliveries);
  for (const alert of alerts) await settleAlert(engine, alert, errors.get(alert));
}
