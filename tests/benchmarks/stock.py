"""The baseline: a bot as the python-telegram-bot and pyplot tutorials would have it written."""

import io
import os
import re
import sys

import matplotlib.pyplot as plt
import numpy as np
from telegram.ext import Application, CommandHandler

SIZE = (1280, 800)  # fvbot's own are a little taller
LAYERS = {"Start": "#3578BE", "Deposits": "#96D0F4", "Growth": "#009E73"}


def chart(title, subtitle, x, layers):
    plt.switch_backend("agg")
    figure, axes = plt.subplots(figsize=(SIZE[0] / 200, SIZE[1] / 200), dpi=200)
    axes.stackplot(x, *layers, labels=list(LAYERS), colors=list(LAYERS.values()))
    figure.suptitle(title, fontweight="bold", parse_math=False)
    axes.set_title(subtitle, parse_math=False)
    axes.set_xlabel("Years")
    axes.yaxis.set_major_formatter(lambda value, _: f"${value / 1000:,.0f}k")
    axes.grid(axis="y")
    axes.legend(loc="upper left")
    figure.subplots_adjust(left=0.13, right=0.97, top=0.85, bottom=0.13)
    png = io.BytesIO()
    figure.savefig(png, format="png")
    plt.close(figure)
    return png.getvalue()


async def answer(update, _context):
    start, deposit, percent, years = map(float, re.findall(r"[\d.]+", update.message.text))
    x, rate = np.arange(years + 1), percent / 1200
    factor = (1 + rate) ** (12 * x)
    balance, paid = start * factor + deposit * (factor - 1) / rate, deposit * 12 * x
    title = f"${balance[-1]:,.2f} in {years:g} years"
    subtitle = f"${start:,.0f} + ${deposit:,.0f} a month at {percent}%"
    layers = (np.full_like(x, start), paid, balance - paid - start)
    await update.message.reply_photo(chart(title, subtitle, x, layers), caption=title)


async def announce(_application):
    print("Serving", file=sys.stderr, flush=True)


def main():
    builder = Application.builder().token(os.environ["FVBOT_TOKEN"]).post_init(announce)
    builder.base_url(os.environ["FVBOT_API_URL"] + "/bot").concurrent_updates(True)
    # Drawing blocks its event loop, so with the default time-outs it would lose replies.
    for name in ("connect", "read", "write", "media_write", "pool"):
        getattr(builder, f"{name}_timeout")(600)
    application = builder.build()
    application.add_handler(CommandHandler("fv", answer))
    application.run_polling()


if __name__ == "__main__":
    main()
