"""Updates on their way to the bot, by long polling or by webhook, kept until confirmed."""

import asyncio
import itertools
import re
from contextlib import suppress

import aiohttp

from tests.support.botapi.refusals import MalformedError, RefusedError, bad_request


class Feed:
    def __init__(self):
        self.unconfirmed = []
        self.ids = itertools.count(1000)
        self.allowed = None
        self.webhook = {}
        self.route = lambda url: url  # where a webhook call really goes, as behind a balancer
        self.tls = True  # or an SSL context that trusts a test's own proxy
        self.last_error = None
        self.polls = 0
        self._changed = asyncio.Event()
        self._queues = {}
        self._pushers = set()
        self._connections = asyncio.Semaphore(40)
        self._session = None

    def add(self, **content):
        update = {"update_id": next(self.ids), **content}
        if self.allowed is None or self.allowed.intersection(content):
            self.deliver(update)
        return update

    def deliver(self, update):
        """Also for delivering an update again."""
        self.unconfirmed.append(update)
        if self.webhook:
            self._queue(update)
        self._changed.set()

    async def get_updates(self, offset=0, timeout=0, limit=100, allowed_updates=None):  # noqa: ASYNC109
        if self.webhook:
            raise RefusedError(409, "Conflict: can't use getUpdates method while webhook is active")
        self.allowed = set(allowed_updates) if allowed_updates else self.allowed
        self.unconfirmed = [update for update in self.unconfirmed if update["update_id"] >= offset]
        mine = self.polls = self.polls + 1
        self._changed.set()
        self._changed = changed = asyncio.Event()
        if not self.unconfirmed:
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), timeout)
        if mine != self.polls:
            raise RefusedError(409, "Conflict: terminated by other getUpdates request")
        return sorted(self.unconfirmed, key=lambda update: update["update_id"])[:limit]

    def set_webhook(self, url, secret_token="", allowed_updates=None):
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret_token):
            raise MalformedError("secret token contains unallowed characters")
        # Like a self-hosted server this allows HTTP, and unlike any other it calls only loopback.
        if not re.match(r"https?://(127\.0\.0\.1|localhost)[:/]", url):
            raise bad_request("bad webhook: Failed to resolve host")
        waiting = [] if self.webhook else self.unconfirmed
        self.webhook = {"url": url, "secret": secret_token}
        self.allowed = set(allowed_updates) if allowed_updates else self.allowed
        for update in waiting:
            self._queue(update)
        return True

    def delete_webhook(self):
        self.webhook, self._queues = {}, {}
        for pusher in self._pushers:
            pusher.cancel()
        return True

    def get_webhook_info(self):
        info = {"url": self.webhook.get("url", ""), "has_custom_certificate": False}
        return info | {"pending_update_count": len(self.unconfirmed)} | (self.last_error or {})

    async def close(self):
        self.delete_webhook()
        await asyncio.gather(*self._pushers, return_exceptions=True)
        if self._session:
            await self._session.close()

    def _queue(self, update):
        chat = _chat_of(update)
        if chat not in self._queues:
            self._queues[chat] = []
            pusher = asyncio.create_task(self._push_all(chat))
            self._pushers.add(pusher)
            pusher.add_done_callback(self._pushers.discard)
        self._queues[chat].append(update)

    async def _push_all(self, chat):
        """One chat's updates go one at a time, each until it gets a 2xx."""
        queue, pause = self._queues[chat], 0.02
        while queue:
            if await self._push(queue[0]):
                self.unconfirmed.remove(queue.pop(0))
                pause = 0.02
            else:
                await asyncio.sleep(pause := min(pause * 2, 0.5))
        del self._queues[chat]

    async def _push(self, update):
        self._session = self._session or aiohttp.ClientSession()
        headers = {"X-Telegram-Bot-Api-Secret-Token": self.webhook["secret"]}
        with suppress(aiohttp.ClientError, TimeoutError):
            async with self._connections:
                url = self.route(self.webhook["url"])
                post = self._session.post(url, json=update, headers=headers, ssl=self.tls)
                async with post as response:
                    return response.status < 300
        return False


def _chat_of(update):
    with suppress(LookupError, TypeError, AttributeError, StopIteration):
        body = next(value for key, value in update.items() if key != "update_id")
        return body.get("message", body).get("chat", body.get("from"))["id"]
    return None
