"""Time and peak memory for pi at each tenfold step, checked against gp: pi.py CALC."""
import sys

from commands import measure, real_race, report

for exponent in range(5, 9):
    race = real_race("pi", "Pi", 10**exponent, 0.25 if exponent in (6, 7) else 1)
    race.most_megabytes = 2048
    report(race, *measure(race, sys.argv[1]))
