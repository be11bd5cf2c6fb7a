"""Prints ERA5 files' cells as JSON, read by the NetCDF library itself and worked out in Python."""

import json
import math
import sys

import netCDF4

cells = {}
for path in sys.argv[1:]:
    with netCDF4.Dataset(path) as data:
        axis = data.variables.get("valid_time") or data["time"]
        times = netCDF4.num2date(axis[:], axis.units)
        latitudes, longitudes = data["latitude"][:].tolist(), data["longitude"][:].tolist()
        for name in set(data.variables) & {"u10", "v10", "t2m", "d2m", "msl", "sp", "tp"}:
            for time, plane in zip(times, data[name][:].tolist(), strict=True):
                for latitude, line in zip(latitudes, plane, strict=True):
                    for longitude, value in zip(longitudes, line, strict=True):
                        cells.setdefault((str(time), latitude, longitude), {})[name] = value


def vapor(kelvin):
    celsius = kelvin - 273.15
    return 6.11 * 10 ** (7.5 * celsius / (celsius + 237.3))


FORMULAS = [
    lambda c: c["t2m"],
    lambda c: c["msl"],
    lambda c: c["tp"] * 1000,
    lambda c: math.hypot(c["u10"], c["v10"]),
    lambda c: (180 + math.degrees(math.atan2(c["u10"], c["v10"]))) % 360,
    lambda c: vapor(c["d2m"]),
    lambda c: 100 * vapor(c["d2m"]) / vapor(c["t2m"]),
    lambda c: c["t2m"] - 277.15 + 0.33 * vapor(c["d2m"]) - 0.7 * math.hypot(c["u10"], c["v10"]),
    lambda c: c["sp"] / (287.05 * c["t2m"]),
]


def or_none(formula, cell):
    try:
        return formula(cell)
    except (KeyError, TypeError):
        return None


rows = [[*key, *(or_none(it, cells[key]) for it in FORMULAS)] for key in sorted(cells)]
json.dump(rows, sys.stdout)
