"""What our models give for each figure that does not reproduce, or any wrong value would pass.

These are the models' own results, so they show a change and prove nothing about the papers.
"""

from datetime import date

OUR_VALUES = {
    "outbreak": {
        "UK deaths in the 120 days from 24 March 2020, from the counts until then": 108247
    },
    "what-happened": {
        "Infected in the first wave: Age model": 0.0750494,
        "Date of that peak: Simple model": date(2020, 4, 2),
        "Date of that peak: Age model": date(2020, 4, 3),
        "Date of that peak: Exposure model": date(2020, 4, 5),
    },
    "j-value": {
        "Option 4: people infected": 1.74144e6,
        "Option 4: deaths": 17271.6,
        "Option 4: life years lost": 252987,
    },
    "two-cohort": {
        "Scenario 1(iii): life lost beyond the base case": 16364.2,
        "Scenario 2(i): share infected": 0.471212,
        "Scenario 2(ii): share infected": 0.10384,
        "Scenario 2(ii): life lost": 16448.3,
        "Scenario 3(i): life lost": 10110.4,
    },
    "stochastic-lockdown": {
        "10 May release: infected at the second peak": 0.326558,
        "10 May release: daily deaths at the second peak": 1136.6,
        "1 July release, 18 moves and 40% distancing: runs with a second wave": 0.25,
        "1 July release, 18 moves and 50% distancing: runs with a second wave": 0.233333,
        "1 July release, 18 moves and 60% distancing: runs with a second wave": 0.0833333,
        "No restrictions: UK deaths": 58248.8,
    },
    "age-group-exit": {
        "Do nothing: peak hospital admissions a day": 16211.6,
        "Do nothing: peak new critical cases a day": 3327.99,
        "Staged exit: cost of deaths": 3.64732e9,
        "Staged exit: deaths": 12767,
        "Higher infectivity: cost of deaths": 6.69295e9,
        "Higher infectivity: deaths": 25487.3,
        "Higher infectivity: turned away from critical care": 0,
        "Fewer symptoms: deaths": 14248.6,
        "Full reopening: cost of deaths": 4.35482e9,
        "Full reopening: deaths": 15359,
        "Full reopening: turned away from critical care": 0,
    },
}
