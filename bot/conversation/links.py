"""Start links. People keep them, so each form here must open in every later release.

- `s<token><action>`: a shared snapshot
- `c<id><action>`: a calculation in a group, as the presser's own copy
- `q<packed>`: the command line itself, which needs no storage
- `a<name>`: a command that works only in a private chat
"""

import base64
import binascii
import zlib

from bot.conversation.turn import Turn

MAX_PAYLOAD = 64
_LONGEST_LINE = 1024
_RAW_DEFLATE = -15
# Text that packs into a few bits. Changing it would break the links that are out there.
_DICTIONARY = (
    b"/excel =FV( /npv /irr /returns /frequency /simulate /withdraw /retire until spend /compare "
    b"vs /goal /loan extra /double /time /rate /pmt /pv in today's money rising with inflation "
    b" compounded continuous simple daily quarterly half-yearly yearly monthly begin APY then "
    b" in year stepup 5% vol 15% tax 20% deferred fee 1% inflation 3% age 30 to 65 from /yr "
    b"00,000 000000 /fv 10000 +500/mo 7% 30y"
)


def start_link(turn: Turn, payload: str) -> str:
    return f"https://t.me/{turn.host.username}?start={payload}"


def packed(text: str) -> str:
    packer = zlib.compressobj(9, wbits=_RAW_DEFLATE, zdict=_DICTIONARY)
    data = packer.compress(text.encode("utf-8", "replace")) + packer.flush()
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def unpacked(payload: str, longest: int = _LONGEST_LINE) -> str | None:
    """None if it is damaged or cut short, since part of a line could be another question."""
    unpacker = zlib.decompressobj(_RAW_DEFLATE, zdict=_DICTIONARY)
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(payload + "=="), longest).decode()
    except (binascii.Error, zlib.error, ValueError):
        return None
    return text if unpacker.eof else None
