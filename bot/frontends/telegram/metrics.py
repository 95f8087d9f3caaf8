"""Prometheus metrics. No label names a chat or a user."""

from prometheus_client import Counter, Gauge, Histogram

_SECONDS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300)

UPDATES = Counter("fvbot_updates", "Updates, by what became of them", ["outcome"])
REPLIES = Counter("fvbot_replies", "Outgoing messages, by what became of them", ["outcome"])
CHARTS = Counter("fvbot_charts", "Charts, by where the picture came from", ["outcome"])
API_CALLS = Counter("fvbot_api_calls", "Bot API calls, by HTTP status", ["method", "status"])
WAITING = Gauge("fvbot_waiting", "Rows waiting in the database", ["queue"])
HANDLE_SECONDS = Histogram("fvbot_handle_seconds", "From arrival to commit", buckets=_SECONDS)
SEND_SECONDS = Histogram("fvbot_send_seconds", "From commit to acceptance", buckets=_SECONDS)
INLINE_SECONDS = Histogram("fvbot_inline_seconds", "To answer an inline query", buckets=_SECONDS)
