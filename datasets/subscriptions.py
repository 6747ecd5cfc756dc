"""Writes subscriptions.csv, a made-up history: a row for each customer, month and product.

python datasets/subscriptions.py
"""

import csv
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from random import Random
from typing import NamedTuple


class Segment(NamedTuple):
    name: str
    share: float  # of the customers
    seats: int  # at most; and at least a third of it
    appetite: float  # for further products, beside that of the others
    churn: float  # share who go in a month


class Product(NamedTuple):
    name: str
    price: int  # dollars for a seat and a month
    held: float  # share of new customers who have it
    bought: float  # share of the others who take it in a month
    launch: int = 1  # month


SEGMENTS = (
    Segment("Small", 0.68, 9, 0.6, 0.03),
    Segment("Medium", 0.24, 45, 1.4, 0.012),
    Segment("Enterprise", 0.08, 300, 2.6, 0.003),
)
PRODUCTS = (
    Product("Mail", 6, 0.9, 0.03),
    Product("Backup", 4, 0.36, 0.012),
    Product("Phone", 12, 0.16, 0.008),
    Product("Assistant", 15, 0.05, 0.045, launch=4),
)
MONTHS = range(1, 13)
DROPPED = 0.008  # share of a product's customers who drop it in a month
PRICE_RISE = ("Backup", 9, 2)  # the product, the month, and dollars more
DETERRED = {"Small": 0.55, "Medium": 0.15, "Enterprise": 0.0}  # share who drop it then
PLACES = "Ash Bay Cove Dune Elm Fern Glen Heath Isle Kelp Larch Moss Oak Pine Reed Sedge Tarn Vale"
TRADES = "Books Clinic Cycles Design Farms Foods Freight Hotels Labs Legal Media Mills Tools Travel"


def rows(random: Random) -> Iterator[tuple[str, str, str, str, int]]:
    for place, trade in product(PLACES.split(), TRADES.split()):
        segment = random.choices(SEGMENTS, [each.share for each in SEGMENTS])[0]
        seats = random.randint(segment.seats // 3, segment.seats)
        first = 1 if random.random() < 0.75 else random.choice(MONTHS[1:])
        held: set[Product] = set()
        for month in range(first, MONTHS.stop):
            for each in (p for p in PRODUCTS if p.launch <= month):
                wish = (each.held if month == first else each.bought) * segment.appetite
                if month == first and each is PRODUCTS[0]:
                    wish = each.held
                loss = DETERRED[segment.name] if (each.name, month) == PRICE_RISE[:2] else DROPPED
                if random.random() < (loss if each in held else wish):
                    held ^= {each}
            for each in (p for p in PRODUCTS if p in held):
                rise = PRICE_RISE[2] * (each.name == PRICE_RISE[0] and month >= PRICE_RISE[1])
                revenue = seats * (each.price + rise)
                yield f"{place} {trade}", f"2025-{month:02}", each.name, segment.name, revenue
            if not held or random.random() < segment.churn:
                break


if __name__ == "__main__":
    with Path(__file__).with_suffix(".csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["customer", "month", "product", "segment", "revenue"])
        writer.writerows(sorted(rows(Random(0)), key=lambda row: row[1]))
