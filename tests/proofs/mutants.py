"""Small random changes to a certificate, of its values or of its bytes."""

import copy
import json
import re
from fractions import Fraction

from checkers import COVERED

WORDS = sorted(COVERED) + ["inf", "-inf", "min", "max", "reach", "until", "total"]
KEYS = ["x", "at", "uses", "row", "block", "policy", "bases", "scaling", "max", "c", "v", "avoid",
        "opponents", "ranks", "waits", "blocks", "split", "y"]
PIECES = [b"", b" ", b"\n", b"\x00", b"\xff", b"\xc3\xa9", b"\\u0031", b"\\ud800", b"\\", b'"',
          b",", b"-", b"+", b"0", b"0x", b"/", b".0", b"e1", b"_", b"[", b"]", b"{", b"}",
          b"/**/", b"null"]


def places(value):
    """Each list or object with each of its indices or keys."""
    if isinstance(value, (list, dict)):
        for key in range(len(value)) if isinstance(value, list) else value:
            yield value, key
            yield from places(value[key])


def other_number(text, random):
    x = Fraction(text)
    return str(random.choice([-x, 0, 1, x + 1, x - 1, 2 * x, x / 2, x + Fraction(1, 10**30)]))


def change_value(certificate, random):
    everywhere = list(places(certificate["claims"] if random.random() < 0.6 else certificate))
    holder, key = random.choice(everywhere)
    value = holder[key]
    donor, donor_key = random.choice(everywhere)
    foreign = copy.deepcopy(donor[donor_key])
    action = random.random()
    if action < 0.06:
        del holder[key]
    elif action < 0.12 and isinstance(holder, list):
        holder.insert(random.randrange(len(holder)), copy.deepcopy(value))
    elif action < 0.12:
        holder[random.choice(KEYS)] = foreign
    elif isinstance(value, int):
        holder[key] = value + random.choice([-2, -1, 1, 2])
    elif isinstance(value, str) and re.fullmatch(r"-?\d{1,1000}(/[1-9]\d{0,1000})?", value):
        holder[key] = other_number(value, random) if action < 0.97 else random.choice(WORDS)
    elif isinstance(value, str):
        holder[key] = random.choice(WORDS)
    elif isinstance(value, list) and action < 0.7:
        random.shuffle(value)
    else:
        holder[key] = foreign


def mutant(text, random):
    if random.random() < 0.15:
        at = random.randrange(len(text))
        return text[:at] + random.choice(PIECES) + text[at + random.randrange(2):]
    certificate = json.loads(text)
    change_value(certificate, random)
    return json.dumps(certificate).encode()


def changed_reduction(text, random):
    """Its values and its reduction, which stays well formed but has one other entry."""
    certificate = json.loads(text)
    del certificate["claims"][2:]
    claim, actions = certificate["claims"][1], certificate["model"]["actions"]
    key = random.choice(["known", "dropped", "first", "toward", "away"])
    index = random.randint(1, sum(actions) if key == "dropped" else len(actions))
    if key in ("known", "dropped"):
        claim[key] = sorted(set(claim[key]) ^ {index})
    else:
        claim[key][random.randrange(len(actions))] = index
    return json.dumps(certificate).encode()
