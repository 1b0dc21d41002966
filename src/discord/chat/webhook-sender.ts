import {
  type APIWebhook,
  DefaultRestOptions,
  DefaultUserAgent,
  type REST,
  type RESTPostAPIWebhookWithTokenJSONBody,
  Routes,
} from 'discord.js';
import type { Logger } from 'pino';
import type { ChatSettings } from '../../config/sections/chat.js';
import { type Clock, MINUTE, SECOND } from '../../util/clock.js';
import { messageOf } from '../../util/refusal.js';
import type { DiscordConnection } from '../connection.js';
import { impatientRest } from '../impatient-rest.js';
import { HeaderAllowance, RecentUses } from './allowance.js';

const WEBHOOK_NAME = 'Enderpost chat';
const LOOK_AGAIN_AFTER = MINUTE;
const REST_AFTER_FAULT = 5 * SECOND;
const HEADERS = { 'content-type': 'application/json', 'user-agent': DefaultUserAgent };
const TIMEOUT = DefaultRestOptions.timeout;

interface Address {
  origin: string;
  path: string;
}

interface Dependencies {
  discord: DiscordConnection;
  settings: () => ChatSettings;
  clock: Clock;
  logger: Logger;
}

/** Posts in one channel under any name, through a webhook that the bot finds or makes. */
export class WebhookSender {
  readonly #rest: REST;
  readonly #allowance: HeaderAllowance;
  readonly #lastMinute: RecentUses;
  #address: Address | undefined;
  #nextLookAt = 0;
  #warned = false;

  constructor(
    private readonly channelId: string,
    private readonly deps: Dependencies,
  ) {
    this.#rest = impatientRest(deps.discord.client);
    this.#allowance = new HeaderAllowance(deps.clock);
    this.#lastMinute = new RecentUses(deps.clock, MINUTE);
  }

  /** How many posts can go right now, under both the webhook's limit and the channel's. */
  get room(): number {
    if (!this.#address) return 0;
    return Math.max(
      0,
      Math.min(this.#allowance.room, this.deps.settings().webhookPostsPerMinute - this.#lastMinute.count),
    );
  }

  get needsPreparing(): boolean {
    const { settings, clock } = this.deps;
    return !this.#address && settings().webhookPostsPerMinute > 0 && clock.now().getTime() >= this.#nextLookAt;
  }

  async prepare(signal: AbortSignal): Promise<void> {
    const { discord, clock, logger } = this.deps;
    this.#nextLookAt = clock.now().getTime() + LOOK_AGAIN_AFTER;
    const route = Routes.channelWebhooks(this.channelId);
    try {
      const existing = (await this.#rest.get(route, { signal })) as APIWebhook[];
      const ours = existing.find(({ user, token }) => token && user?.id === discord.client.user?.id);
      const { id, token } =
        ours ?? ((await this.#rest.post(route, { body: { name: WEBHOOK_NAME }, signal })) as APIWebhook);
      const { api, version } = this.#rest.options;
      const { origin, pathname } = new URL(`${api}/v${version}${Routes.webhook(id, token)}`);
      // Without `wait`, Discord confirms a post before it has saved it.
      this.#address = { origin, path: `${pathname}?wait=true` };
      this.#nextLookAt = 0;
      this.#warned = false;
    } catch (error) {
      if (this.#warned || signal.aborted) return;
      this.#warned = true;
      logger.warn(
        `Chat is posted without heads. Give the bot Manage Webhooks in the chat channel: ${messageOf(error)}`,
      );
    }
  }

  /** False when Discord did not confirm the post, which the bot must then make itself. */
  async send(message: RESTPostAPIWebhookWithTokenJSONBody, stopped: AbortSignal): Promise<boolean> {
    const address = this.#address;
    if (!address) return false;
    this.#allowance.spend();
    try {
      return await this.#post(address, message, stopped);
    } catch {
      this.#allowance.block(REST_AFTER_FAULT);
      return false;
    } finally {
      this.#lastMinute.add();
    }
  }

  /** Not through discord.js's queues, which would add a sixth to a line's delay and count what is counted here. */
  async #post(address: Address, message: RESTPostAPIWebhookWithTokenJSONBody, signal: AbortSignal): Promise<boolean> {
    const response = await this.deps.discord.requestDirectly({
      origin: address.origin,
      path: address.path,
      method: 'POST',
      headers: HEADERS,
      body: JSON.stringify(message),
      headersTimeout: TIMEOUT,
      bodyTimeout: TIMEOUT,
      signal,
    });
    const { statusCode: status, headers } = response;
    this.#allowance.update({ get: (name) => headers[name]?.toString() ?? null });
    if (status === 429) this.#allowance.block(Number(headers['retry-after']) * SECOND || REST_AFTER_FAULT);
    else if (status >= 500) this.#allowance.block(REST_AFTER_FAULT);
    else if (status === 401 || status === 404) this.#address = undefined;
    await response.body.arrayBuffer();
    return status >= 200 && status < 300;
  }
}
