import type { AlertChannel } from '@headrace/flow';
import type { AlertRow } from '@headrace/scheduler';

const TIMEOUT_MILLIS = 15_000;
const MOST_LISTED = 10;

function linkTo({ run }: AlertRow): string | undefined {
  const base = process.env.HEADRACE_URL?.replace(/\/$/, '');
  return base && run ? `${base}/runs/${run}` : undefined;
}

/** Alerts that come together go as one message, so that a bad night is not a thousand. */
function digest(alerts: AlertRow[]): string {
  const lines = alerts
    .slice(0, MOST_LISTED)
    .map((alert) => [alert.message.slice(0, 1000), linkTo(alert)].filter(Boolean).join('\n'));
  if (alerts.length > MOST_LISTED) lines.push(`And ${alerts.length - MOST_LISTED} more.`);
  return lines.join('\n\n');
}

export async function sendAlerts(channel: AlertChannel, alerts: AlertRow[]): Promise<void> {
  if ('webhook' in channel) return post(channel.webhook, alerts);
  const url = URL.parse(channel.smtp);
  if (!url || !/^smtps?:$/.test(url.protocol))
    throw new Error('"smtp" must be like smtp://host:587');
  const { createTransport } = (await import('nodemailer')).default;
  const { username: user, password: pass } = channel;
  const transport = createTransport({
    host: url.hostname,
    port: Number(url.port) || (url.protocol === 'smtps:' ? 465 : 587),
    secure: url.protocol === 'smtps:',
    // A password travels in the clear only within this machine.
    requireTLS: user !== undefined && !['localhost', '127.0.0.1'].includes(url.hostname),
    ...(user !== undefined && { auth: { user, pass } }),
    connectionTimeout: TIMEOUT_MILLIS,
    greetingTimeout: TIMEOUT_MILLIS,
    socketTimeout: TIMEOUT_MILLIS,
  });
  const first = alerts[0]?.message.split(/[:\n]/)[0];
  const subject = `Headrace: ${first}${alerts.length > 1 ? `, and ${alerts.length - 1} more` : ''}`;
  await transport.sendMail({
    from: channel.from,
    to: channel.email,
    subject,
    text: digest(alerts),
  });
}

/** `text` is what Slack and its like show. `alerts` is for programs. */
async function post(url: string, alerts: AlertRow[]): Promise<void> {
  if (!URL.canParse(url)) throw new Error('"webhook" is not an address');
  // Unescaped, an error that holds <!channel> would notify everyone.
  const text = digest(alerts)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
  const facts = alerts.map((alert) => {
    const { kind, flow, run, message, createdAt } = alert;
    return { kind, flow, run, message, createdAt, url: linkTo(alert) };
  });
  const reply = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ text, alerts: facts }),
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MILLIS),
  }).catch((error) => Promise.reject(error.cause ?? error));
  await reply.body?.cancel();
  if (!reply.ok) throw new Error(`the webhook answered ${reply.status}`);
}
