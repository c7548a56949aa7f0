"""Answers calendar questions with libraries that share nothing with clausewise.

Reads {"region", "first", "last", "periods"} and prints the holidays on weekdays, the number of business
days, and for each period the day on which it ends from each start, counted from the first.
"""

import datetime
import json
import sys

import holidays
import numpy
from dateutil.relativedelta import relativedelta

Date = datetime.date


def public_holidays(region: str, years: range) -> set[Date]:
    """The library's holidays, with the changes in law that are newer than Debian's version of it."""
    if region == "US":
        days = set(holidays.US(years=years))
        for juneteenth in (Date(year, 6, 19) for year in years if year >= 2021):
            days.add(juneteenth + datetime.timedelta({5: -1, 6: 1}.get(juneteenth.weekday(), 0)))
        return days
    if region == "GB-ENG":
        return set(holidays.England(years=years))
    days = set(holidays.DE(years=years, prov=region[3:] or "none"))
    if region == "DE-MV":
        days |= {Date(year, 3, 8) for year in years if year >= 2023}
    if region == "DE-BY":  # Assumption Day is kept only in some of its towns.
        days -= {Date(year, 8, 15) for year in years}
    return days


def end(start: Date, period: str, calendar: numpy.busdaycalendar) -> Date:
    if period == "roll":
        return numpy.busday_offset(start, 0, roll="forward", busdaycal=calendar).item()
    figure, unit = period.split(" ", 1)
    count = int(figure)
    if unit.startswith("business"):
        roll = "backward" if count > 0 else "forward"
        return numpy.busday_offset(start, count, roll=roll, busdaycal=calendar).item()
    return start + relativedelta(**{unit.rstrip("s") + "s": count})


def main() -> None:
    question = json.load(sys.stdin)
    first, last = (Date.fromisoformat(question[key]) for key in ("first", "last"))
    days_off = sorted(public_holidays(question["region"], range(first.year - 2, last.year + 4)))
    calendar = numpy.busdaycalendar(holidays=days_off)
    starts = [first + datetime.timedelta(day) for day in range((last - first).days + 1)]
    answer = {
        "dates": [str(start) for start in starts],
        "holidays": [str(day) for day in days_off if first < day <= last and day.weekday() < 5],
        "business_days": int(numpy.is_busday(starts[1:], busdaycal=calendar).sum()),
        "ends": [[(end(start, period, calendar) - first).days for start in starts] for period in question["periods"]],
    }
    json.dump(answer, sys.stdout)


main()
