"""Which percentage is the rate, and which is inflation, a fee, tax, a step-up and so on."""

from fractions import Fraction

from bot.parsing.doubts import Option
from bot.parsing.draft import Draft
from bot.parsing.items import AMOUNTS, Item, Kind

_NAMES = {"step_up": "step-up", "rate": "rate"}
_USUAL = {"inflation": ("2%", "3%"), "fee": ("0.5%", "1%"), "tax": ("15%", "25%")}
_LARGEST_IN_PROSE = 100


def label_percentages(draft: Draft) -> None:
    """Pair numbers with the labels on either side, as in "fee 1%" and "3% inflation"."""
    line = draft.line
    wishes: dict[Item, list[Item]] = {}
    for item in line.free(Kind.PERCENT, Kind.FRACTION, *AMOUNTS):
        labels = [
            label for label in (_label_before(draft, item), _label_after(draft, item)) if label
        ]
        if labels:
            wishes[item] = labels
    claims: dict[Item, list[Item]] = {}
    for item, labels in wishes.items():
        for label in labels:
            claims.setdefault(label, []).append(item)
    # A label with one claimant settles its neighbours, which can ripple either way.
    for labels_in_order in (list(claims), list(claims)[::-1]):
        for label in labels_in_order:
            rivals = [item for item in claims[label] if not item.has("label")]
            if len(rivals) == 1 and not label.used:
                _attach(label, rivals[0])
    for label, (*earlier, item) in claims.items():
        if earlier and not label.used and not item.has("label"):
            _attach(label, item)
            _check_side(draft, earlier[0], label, item)
    for item in line.free(Kind.PERCENT, *AMOUNTS):
        _label_rise(draft, item)


def _attach(label: Item, item: Item) -> None:
    label.used = True
    item.tag("label", label.tags["label"])
    if label.has("yearly_rate"):
        item.tag("yearly_rate")
    if label.tags["label"] == "step_up" and item.kind is not Kind.PERCENT:
        item.tag("keyed", "step_up_amount")
    elif item.kind is not Kind.PERCENT:
        item.kind, item.value = Kind.PERCENT, item.ungrouped
        item.tag("unmarked")


def _label_before(draft: Draft, item: Item) -> Item | None:
    label = draft.line.before(item, "glue", "frequency")
    name = label.tags.get("label")
    if name is None or label.used or item.has("keyed") or _is_net_of(draft, label):
        return None
    if item.kind is Kind.PERCENT:
        # "Interest at 5%" names the rate, but "3% inflation at 7%" is not 7% inflation.
        return label
    if name == "step_up":
        return label
    small = item.kind is not Kind.MONEY and item.value <= _LARGEST_IN_PROSE
    keyed = draft.line.before(item).has("equals") or label.text.endswith("=")
    if name == "other" or not (small or (keyed and item.kind is not Kind.MONEY)):
        return None
    return None if label.has("interest") and draft.source.prose and not keyed else label


def _label_after(draft: Draft, item: Item) -> Item | None:
    if item.kind is not Kind.PERCENT:
        return None
    for other in draft.line.walk(item, 1, 4):
        if other.has("label"):
            following = draft.line.after(other)
            binds_forward = (
                following.has("equals", "of") and draft.line.after(following).is_quantity
            )
            return None if binds_forward or other.used else other
        if not (
            other.has("frequency", "once") or other.text in ("in", "average", "real", "effective")
        ):
            return None
    return None


def _is_net_of(draft: Draft, label: Item) -> bool:
    """In "7% after inflation", the rate already allows for it."""
    previous = draft.line.before(label)
    return (
        previous.has("net_of")
        and draft.line.before(previous, "frequency", "label").kind is Kind.PERCENT
    )


def _check_side(draft: Draft, left: Item, label: Item, right: Item) -> None:
    """In "3% inflation 7%" the label goes with the next number, but was that meant?"""
    name = label.tags["label"]
    if left.has("label") or name == "rate" or right.has("unmarked"):
        return
    usually_larger = name in ("tax", "volatility", "chance")
    odd = right.value < left.value if usually_larger else right.value > left.value
    loose = draft.line.after(label) is not right
    if loose or (odd and name != "step_up" and right.value):
        word, first, second = (draft.typed(item.span) for item in (label, left, right))
        span = left.start, right.end
        draft.doubt(
            f"Which is the {_NAMES.get(name, name)}: {first} or {second}?",
            Option.retyped(span, f"{word}={first}, {second}", first),
            Option.retyped(span, f"{first}, {word}={second}", second),
        )


def _label_rise(draft: Draft, item: Item) -> None:
    """ "Rising 5% a year" is said of deposits, of prices, or of the money itself."""
    line = draft.line
    cue = line.before(item, "glue", "frequency", "deposit_noun", "more")
    following = line.after(item, "frequency")
    if not (cue.has("rising") or (following.text == "increase" and item.kind is Kind.PERCENT)):
        return
    if item.has("label", "keyed") or item.used:
        return
    if item.kind is not Kind.PERCENT:
        if line.before(item).text == "by" or line.after(item).kind is Kind.FREQUENCY:
            item.tag("label", "step_up")
            item.tag("keyed", "step_up_amount")
        return
    subjects = (
        word for word in line.walk(item, -1) if word.has("cost", "frequency", "deposit_noun")
    )
    subject = next(subjects, None)
    has_other = line.count(Kind.PERCENT) > 1 or draft.partial
    if subject and subject.has("cost") and has_other:
        item.tag("label", "inflation")
        item.tag("of_prices")
    elif any(word.tags.get("label") == "rate" for word in line.walk(item, -1, 5)) and has_other:
        item.tag("label", "other")  # the rate itself goes up
    elif (has_other and cue.text.split()[0] not in ("grow", "grows")) or _follows_deposit(
        draft, cue
    ):
        item.tag("label", "step_up")
    item.tag("growth")


def _follows_deposit(draft: Draft, cue: Item) -> bool:
    frequency = draft.line.before(cue, "comma", "and")
    return frequency.kind is Kind.FREQUENCY and draft.line.before(frequency).kind in AMOUNTS


def read_percentages(draft: Draft) -> None:
    line = draft.line
    for item in line.free(Kind.FRACTION):
        if line.after(item).has("itself") and item.per:  # "3/4 of the original amount a year"
            item.kind, item.value, line.after(item).used = Kind.PERCENT, item.value * 100, True
            item.tag("label", "rate")
    for item in line.free(Kind.PERCENT):
        name = item.tags.get("label") or _unlabelled(draft, item)
        if name and name != "other" and not _is_share(draft, item):
            put_percentage(draft, name, item)
    for label in line.tagged("label"):
        name = label.tags["label"]
        if name not in ("rate", "other") and not label.used and name not in draft.fields:
            _ask_for_number(draft, label, name)


def _is_share(draft: Draft, item: Item) -> bool:
    """ "10% of my salary" is no rate."""
    following = draft.line.after(item)
    share = following.has("of", "itself", "more", "less") and not draft.line.after(following).has(
        "label"
    )
    return share and not item.has("label") and not draft.partial


def _unlabelled(draft: Draft, item: Item) -> str | None:
    bare = draft.syntax.bare
    name = next((name for name in ("rates", "inflation") if name in bare), "rate")
    cue = draft.line.before(item, "about", "article", "more")
    if cue.tags.get("cue") in ("put", "save", "add", "out") and draft.source.prose:
        return name if draft.partial and cue.tags["cue"] == "add" else None
    nearby = draft.line.walk(item, -1, 4)
    cued = (
        item.per
        or item.has("growth")
        or any(w.has("growth", "falling", "interest") for w in nearby)
    )
    return name if cued or not draft.source.story else None


def put_percentage(draft: Draft, name: str, item: Item) -> None:
    """State a percentage field from a percentage, or from a bare number that means one."""
    points = item.value if item.kind is Kind.PERCENT else item.ungrouped
    typed = draft.typed(item.span)
    bare = item.kind is not Kind.PERCENT or item.has("unmarked")
    if bare and 0 < points < 1 and name != "fee":
        item.used = True
        sign = "-" if item.sign < 0 else ""
        hundredfold = f"{sign}{float(points * 100):.12g}%"
        options = Option.retyped(item.span, hundredfold), Option.retyped(item.span, f"{typed}%")
        draft.doubt(f"Is {typed} meant as {hundredfold} or {typed}%?", *options)
        return
    if draft.source.story and points > _LARGEST_IN_PROSE:
        return
    falls = name == "rate" and _falls(draft, item)
    value = points / 100 * (-1 if item.sign < 0 or falls else 1)
    per = item.per or 1
    if name == "rates" or (name == "rate" and "rates" in draft.syntax.bare):
        draft.put("rates", value, item)
        draft.rates.append(draft.fields.pop("rates"))
    elif name == "rate":
        draft.put("rate", value * per, item, per=per)
        draft.rate_is_yearly = item.per == 1 or item.has("yearly_rate")
        if per > 1:
            draft.put("rate_per", Fraction(per), item)
    elif per == 1:
        draft.put(name, value, item)
        if item.has("of_prices") and draft.takes("target_today"):
            draft.put("target_today", True, item)


def _falls(draft: Draft, item: Item) -> bool:
    following = draft.line.after(item, "frequency")
    for word in draft.line.walk(item, -1, 7):
        if word.has("falling"):
            return True
        if (
            word.is_quantity
            or word.has("comma", "joint")
            or (word.has("growth") and not word.has("at"))
        ):
            break
    return following.text in ("depreciation", "decline", "decrease", "drop")


def _ask_for_number(draft: Draft, label: Item, name: str) -> None:
    line = draft.line
    if (
        _is_net_of(draft, label)
        or label.has("flag")
        or "step_up_amount" in (item.tags.get("keyed") for item in line.walk(label, 1, 3))
    ):
        return
    if line.before(label, "the", "filler").has("no") or line.before(label).has("no"):
        label.used = True
        if draft.partial:
            draft.put(name, Fraction(0), label)
    elif name in _USUAL or not draft.source.prose:
        label.used = True
        options = [
            Option.retyped(label.span, f"{name}={usual}", usual) for usual in _USUAL.get(name, ())
        ]
        draft.doubt(
            f"What percentage should I use for {draft.quote(label.span)}?",
            *options,
            Option.retyped(label.span, "", "Leave it out"),
        )
