from datetime import UTC, datetime

import pytest

from grader.files.timestamps import read_stamps

WALL, INSTANT = datetime(2026, 11, 20, 14, 5), datetime(2026, 11, 20, 12, 5, tzinfo=UTC)


def read(text):
    return read_stamps([text], datetime(2026, 12, 1))[0].moment


@pytest.mark.parametrize(
    "text",
    [
        "20 листопада 2026 р. 14:05",
        "п’ятниця, 20 листопада 2026 року о 14:05",
        "20 ноября 2026 г., 14:05",
        "пятница, 20 ноя. 2026 в 14:05",
        "Friday, 20 November 2026, 2:05 PM",
        "November 20th, 2026 at 2:05 p.m.",
        "20-Nov-26 14:05",
        "14:05 20.11.2026",
        "2026-11-20T14:05:00.250",
        "11/20/26 2:05\u202fPM",
    ],
)
def test_a_time_with_no_zone_is_left_to_the_course(text):
    assert read(text) == WALL


@pytest.mark.parametrize(
    "text",
    [
        "2026/11/20 2:05:00 PM EET",
        "2026/11/20 2:05:00 пп GMT+2",
        "20.11.2026 15:05 МСК",
        "20.11.2026 14:05 за київським часом",
        "2026-11-20 07:05 America/New_York",
        "2026-11-20T12:05:00Z",
        "2026-11-20T07:05:00-05:00",
        "Fri, 20 Nov 2026 14:05:00 +0200",
        "Fri Nov 20 04:05:00 PST 2026",
        "Fri Nov 20 2026 14:05:00 GMT+0200 (Eastern European Standard Time)",
        "1795176300",
    ],
)
def test_a_zone_is_read(text):
    assert read(text) == INSTANT


@pytest.mark.parametrize(
    "text",
    ["20 листопада", "2026-11-20 14:05 IST", "20.11.2026 14.05", "31.11.2026", "Mars/Base 14:05"],
)
def test_what_is_not_wholly_understood_is_no_time(text):
    assert read(text) is None
