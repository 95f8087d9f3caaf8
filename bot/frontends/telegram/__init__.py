"""The bot on Telegram. `service` puts the parts together; docs/operations.md describes them."""
