"""What looks like a point in time, and in which order such points come."""


def in_time_order(timestamps: list[str]) -> tuple[list[str], list[str]]:
    return (sorted(timestamps, key=int) if all(map(str.isdecimal, timestamps)) else timestamps), []
