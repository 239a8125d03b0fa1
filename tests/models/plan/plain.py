"""The planner's equations written out plainly, a day at a time, to check the compiled loop.

It shares no code with the models: only a country's and a virus's tables are taken from them.
"""

import math
from functools import cache
from types import SimpleNamespace

import numpy as np
from scipy import optimize, stats

from models.plan import VIRUSES, country

DAYS, LATER_DAYS = 1095, 1095
PAST = 400
OLD = np.arange(9) >= 7
HOUSEHOLDS = np.array([7452, 9936, 4416, 4140, 1104, 552]) * np.arange(1, 7)
LIVES_WITH_AT_LEAST = [HOUSEHOLDS[k:].sum() / HOUSEHOLDS.sum() for k in range(1, 6)]
SUSCEPTIBILITY = 1 + 0.2 * stats.norm.ppf((np.arange(8) + 0.5) / 8)


class Mixed:
    classes = 1

    def __init__(self, p, place, people, r):
        self.p, self.people, self.shares = p, people, people / people.sum()
        self.tau = (p.r0 - 1) / (4 * (math.exp(r / 4) - 1))
        self.first_day = sum(p.r0 / (4 * self.tau) * math.exp(r * step / 4) for step in range(4))

    def start(self, first):
        self.infectious = first / self.first_day

    def day(self, susceptible, k, shielded, activity, history):
        left, new = susceptible[:, 0], np.zeros(9)
        for _ in range(4):
            force = (
                k * self.p.r0 / (4 * self.tau) * (activity @ self.infectious) / self.people.sum()
            )
            step = force * activity * (left - new)
            self.infectious = self.infectious * (1 - 1 / (4 * self.tau)) + step
            new = new + step
        return new[:, None]

    def arrive(self, imported):
        self.infectious = self.infectious + imported

    def forget(self):
        self.infectious = 0 * self.infectious


class Ages:
    classes = 1

    def __init__(self, p, place, people, r):
        self.p, self.place, self.people, self.r = p, place, people, r
        self.b = optimize.brentq(
            lambda b: max(abs(np.linalg.eigvals(self.matrix(b, np.ones(9))))) - p.r0, 1e-4, 20
        )
        self.tau = optimize.brentq(lambda t: p.r0 * (1 - (1 + r * t / 9) ** -9) - r * t, 0.5, 99)
        surveyed, factors = self.matrix(self.b, np.ones(9)), np.ones(9)
        for _ in range(60):
            values, vectors = np.linalg.eig((surveyed * factors).T)
            self.shares = abs(vectors[:, abs(values).argmax()])
            self.shares /= self.shares.sum()
            factors[OLD] *= (people / people.sum() / self.shares)[OLD] ** 0.7
        factors *= p.r0 / max(abs(values))
        self.normal = surveyed * factors
        self.shielded = self.matrix(self.b, 1 - p.shielding_effect * OLD) * factors
        fastest = p.r0 * max([1] + [multiple for _, multiple in p.spread])
        self.steps = math.ceil(max(9 / 1.3, fastest) / self.tau)

    def matrix(self, b, out):
        at_home = self.place.home.sum(axis=1)
        reached = sum(
            stats.poisson.sf(k, b * at_home) * share for k, share in enumerate(LIVES_WITH_AT_LEAST)
        )
        home = self.place.home * (reached / at_home)[:, None]
        return b * np.outer(out, out) * self.place.outside + home

    def start(self, first):
        rate, r = 9 / self.tau, self.r
        entering = first * r / (math.exp(r) - 1)
        self.stages = np.array([entering * rate**k / (rate + r) ** (k + 1) for k in range(9)])

    def day(self, susceptible, k, shielded, activity, history):
        matrix = self.shielded if shielded else self.normal

        def slope(y):
            new = k * y[0] / self.people * (y[1:].sum(axis=0) @ matrix) / self.tau
            passing = np.vstack([new, y[1:] * 9 / self.tau])
            return np.vstack([-new, passing[:-1] - passing[1:]])

        y, h, new = np.vstack([susceptible[:, 0], self.stages]), 1 / self.steps, 0
        for _ in range(self.steps):
            k1 = slope(y)
            k2 = slope(y + h / 2 * k1)
            k3 = slope(y + h / 2 * k2)
            change = h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(y + h * k3))
            y, new = y + change, new - change[0]
        self.stages = y[1:]
        return new[:, None]

    def arrive(self, imported):
        self.stages[0] += imported

    def forget(self):
        self.stages = 0 * self.stages


@cache
def infected_by_contacts():
    """The chance that 0, 1, ... 199 contacts infect each class, from a fine grid of distances."""
    squared = 25 * (np.arange(2_000_000) + 0.5) / 2_000_000

    def binned(doses):
        return np.bincount(np.rint(np.minimum(doses, 2) * 1000).astype(int), minlength=2001)[:1500]

    one = (0.9 * binned(1 / squared) + 0.1 * binned(1 / np.maximum(squared, 4))) / len(squared)
    total, chances = np.eye(1, 1500)[0], []
    for _ in range(200):
        edges = (np.arange(1500) + 0.5) / 1000
        chances.append(1 - np.interp(1 / SUSCEPTIBILITY, edges, total.cumsum()))
        total = np.convolve(total, one)[:1500] if total.any() else total
    return np.array(chances)


class Doses:
    classes = 8

    def __init__(self, p, place, people, r):
        self.p, self.people, self.shares = p, people, people / people.sum()
        x = np.arange(200)
        mild, severe = (
            stats.lognorm.sf(x - 1.5, sd, scale=math.exp(mean))
            for mean, sd in [(2.639, 0.2), (2.99, 0.223)]
        )
        running = np.cumsum(np.where(x < 3, 0, 0.93 * mild + 0.07 * severe))

        def stretched(sigma):
            w = np.interp((x + 0.5) / sigma, x + 0.5, running)
            w = sigma * (w - np.interp((x - 0.5) / sigma, x + 0.5, running))
            return np.append(w[0] + w[1], w[2:])

        def excess(sigma):
            return p.r0 * stretched(sigma) @ np.exp(-r * x[1:]) - stretched(sigma).sum()

        self.w = stretched(optimize.brentq(excess, 0.02, 3))
        self.chances = infected_by_contacts()

    def start(self, first):
        pass

    def day(self, susceptible, k, shielded, activity, history):
        contagious = self.w @ (history[::-1][: len(self.w)] @ activity) / self.people.sum()
        m = k * activity * self.p.r0 / (self.chances[1].mean() * self.w.sum()) * contagious
        poisson = np.exp(-m)[:, None] * np.cumprod(m[:, None] / np.arange(1, 200), axis=1)
        return susceptible * np.where(m[:, None] > 80, 1, poisson @ self.chances[1:])

    def arrive(self, imported):
        pass

    def forget(self):
        pass


KINDS = {"mixed": Mixed, "ages": Ages, "doses": Doses}


def in_force(steps, day, before):
    return ([before] + [value for start, value in steps if start <= day])[-1]


STUDIES = {
    "schools": (0.38, 0.07),
    "gatherings": (0.42, 0.26),
    "venues": (0.27, 0.35),
    "home-working": (0.067, 0.067),
    "stay-home": (0.067, 0.067),
}


def shares_of_a_lockdown(p):
    """Of its cut in spread, and of its cost."""
    g, costs, b = {}, {}, p.second_wave_weight
    for measure, (first, second) in STUDIES.items():
        key = measure.replace("-", "_")
        if measure != "stay-home":
            costs[measure] = getattr(p, f"{key}_cost")
            if f"{key}_effect" not in p.following:
                first = second = getattr(p, f"{key}_effect")
        g[measure] = -((1 - b) * math.log(1 - first) + b * math.log(1 - second)) / math.log(4)
    g["stay-home"] = max(g["stay-home"], 1 - sum(g[measure] for measure in costs))
    costs["stay-home"] = 1 - sum(costs.values())
    return {measure: g[measure] / sum(g.values()) for measure in g}, costs


def measures_on(p, day, triggered):
    on = set(p.trigger_measures if triggered else ())
    for measure, first, end, after_vaccine in p.measures:
        if after_vaccine:
            end = 730 if p.vaccine_day is None else p.vaccine_day + end
        if first <= day < end:
            on.add(measure)
    if p.shield_from <= day < p.shield_from + p.shield_days:
        on.add("shielding")
    if "stay-home" in on:
        on |= {"gatherings", "venues", "home-working"}
    return on if day < 730 else set()


def delay(mean):
    """The longest first, so that it lines up with the days before."""
    return np.diff(stats.gamma.cdf(np.arange(-0.5, 170), 4, scale=mean / 4))[::-1]


def course(p, name):
    """Every daily series, with day 0 at `start`."""
    place, virus = country(p.country, p.start_date.year), VIRUSES[p.virus]
    total = p.population
    people = place.people / place.people.sum() * total
    severity = p.fatality / (people @ virus.fatality / total)
    h = np.minimum(virus.hospitalised * severity * p.admissions_factor, 1)
    f = np.minimum(virus.fatality * severity, 1 / p.overwhelmed_factor)
    outside, home = (people[OLD] @ table[OLD].sum(axis=1) for table in (place.outside, place.home))
    r = 4 * (p.r0**0.25 - 1) / p.generation_time
    to_hospital, to_death, to_case = map(delay, (p.days_to_hospital, p.days_to_death, 6))
    lags, (w, cost_shares) = len(to_hospital), shares_of_a_lockdown(p)
    usual_beds = 0.3 * place.beds_per_thousand * total / 1000
    threshold = math.inf if p.trigger_on is None else p.trigger_on * usual_beds

    model = KINDS[name](p, place, people, r)
    start, days = lags + PAST, DAYS + LATER_DAYS * (p.count_days == DAYS)
    path = np.exp(r * np.arange(-start, 0))
    size = p.first_infections * total / 1e6
    if p.last_week != "none":
        admitted = np.convolve(path, to_hospital[::-1])[:start]
        counts = {
            "cases": p.cases_found * np.convolve(path, to_case[::-1])[:start],
            "admissions": admitted * (model.shares @ h),
            "deaths": np.convolve(admitted, to_death[::-1])[:start] * (model.shares @ f),
        }
        size = p.last_week / counts[p.last_week_of][-7:].sum()
    first = size * model.shares
    model.start(first)
    recovered, repeats = first / (math.exp(r) - 1), np.zeros(9)
    susceptible = np.repeat((people - recovered)[:, None] / model.classes, model.classes, axis=1)
    infections, spreading, at_risk, dying, deaths = np.zeros((5, start + days, 9))
    cases, inpatients, rules, output, immune, apart, shut, gone = np.zeros((8, start + days))
    infections[:start] = spreading[:start] = at_risk[:start] = np.outer(path, first)
    on_since, open_share, waiting, worn, burdened = None, np.ones(9), None, 0, 0

    for day in range(-PAST, days):
        now = start + day
        if day >= 0:
            patients = inpatients[now - 1]
            if on_since is None:
                on_since = day if patients >= threshold else None
            elif day - on_since >= p.trigger_days and patients < p.trigger_off * threshold:
                on_since = None
            on = measures_on(p, day, on_since is not None)
            sets_level = on_since is not None and not p.trigger_measures
            level = (day < 730) * max(in_force(p.phases, day, 0), sets_level * p.trigger_level)
            d = deaths[now - 7 : now].sum() / 7 / total * 1e6
            cut = 1 - (1 - level) * (1 - p.caution * d / (d + p.caution_deaths))
            share, cost_share = (sum(of.get(each, 0) for each in on) for of in (w, cost_shares))
            rules[now], apart[now] = (share + (1 - share) * x for x in (level, cut))
            shut[now] = 1 if "schools" in on else level**p.cost_curve

            k = (1 - p.lockdown_effect) ** share * (1 - p.lockdown_effect * cut) ** (1 - share)
            if "masks" in on:
                k *= 1 - p.masks_effect
            if "testing" in on:
                yesterday = max(infections[now - 1].sum() / total * 1e6, 1e-99)
                k *= 1 - p.testing_effect * min(1, p.testing_capacity / yesterday)
            k = in_force(p.spread, day, 1) * k ** (1 - p.fatigue * (1 - math.exp(-worn / 120)))
            worn += apart[now]
            shielded = "shielding" in on
            activity = 1 - shielded * OLD * p.shielding_effect * outside / (outside + home)

            if p.vaccine_day is not None and day >= p.vaccine_day:
                doses, given = p.vaccine_rate * total * (day - p.vaccine_day + 1), np.zeros(9)
                for j in reversed(range(9)):
                    given[j] = min(doses, p.vaccine_uptake * people[j])
                    doses -= given[j]
                today = 1 - p.vaccine_efficacy * given / people
                susceptible = susceptible * (today / open_share)[:, None]
                repeats, open_share = repeats * today / open_share, today
            leaving = recovered / (p.immunity_days or math.inf)
            recovered, repeats = recovered - leaving, repeats + leaving * open_share
            susceptible = susceptible + (leaving * open_share / model.classes)[:, None]
            q = repeats / np.maximum(susceptible.sum(axis=1), 1e-99)

            recent, earlier = (
                infections[now - 14 : now].sum(),
                infections[now - 28 : now - 14].sum(),
            )
            if waiting is None and recent < min(1, earlier):
                model.forget()
                spreading[:now], waiting = 0, 0
            new = model.day(susceptible, k, shielded, activity, spreading[:now])
            abroad = p.imported_infections / 1e6 * (1 - ("borders" in on) * p.borders_effect)
            if waiting is not None:
                waiting, abroad = waiting + abroad, 0
                if waiting * susceptible.sum() >= 1:
                    waiting, abroad = None, waiting
            imported = (susceptible - new) * abroad
            susceptible = susceptible - new - imported
            model.arrive(imported.sum(axis=1))
            infections[now] = spreading[now] = (new + imported).sum(axis=1)
            at_risk[now] = infections[now] * (1 - q * (1 - p.repeat_risk))
            recovered, repeats = recovered + infections[now], q * susceptible.sum(axis=1)
            immune[now], gone[now] = 1 - susceptible.sum() / total, waiting is not None

            burden = cost_share + (1 - cost_share) * cut**p.cost_curve
            lost = p.output_loss * burden * (1 - p.adaptation * (1 - math.exp(-burdened / 120)))
            lost += sum(getattr(p, f"{each}_cost") for each in on & {"masks", "testing", "borders"})
            burdened += burden
            heads = total * lost + shielded * people[OLD].sum() * p.shielding_cost
            output[now] = p.gdp_per_head / 365 * (heads + p.sick_days * infections[now].sum())

        cases[now] = p.cases_found * (to_case @ infections[now - lags + 1 : now + 1]).sum()
        due = to_hospital @ at_risk[now - lags + 1 : now + 1]
        inpatients[now] = inpatients[now - 1] * (1 - 1 / p.hospital_stay) + due @ h
        without_bed = 1 - p.spare_beds / max(inpatients[now], p.spare_beds)
        dying[now] = due * f * (1 + (p.overwhelmed_factor - 1) * without_bed)
        deaths[now] = to_death @ dying[now - lags + 1 : now + 1]

    daily = {
        "infections": infections.sum(axis=1),
        "cases": cases,
        "inpatients": inpatients,
        "deaths": deaths.sum(axis=1),
        "rules": rules,
        "contacts_cut": apart,
        "immune": immune,
        "gone": gone,
        "output_lost": output,
    }

    def figures(first_day, end):
        span = slice(start + first_day, start + end)
        by_age, infected = deaths[span].sum(axis=0), infections[span].sum()
        life_years, years_shut = by_age @ place.years_left, shut[span].sum() / 365
        schooling = p.school_year_value * p.gdp_per_head * (people[0] / 2 + people[1]) * years_shut
        wellbeing = p.wellbeing_loss * total * apart[span].sum() / 365
        years = p.life_quality * life_years + p.illness_loss * infected + wellbeing
        return {
            "deaths": by_age.sum(),
            "deaths_by_age": by_age,
            "infections_by_age": infections[span].sum(axis=0),
            "life_years_lost": life_years,
            "infected_share": infected / total,
            "peak_inpatients": inpatients[span].max(initial=0),
            "days_over_beds": (inpatients[span] > p.spare_beds).sum(),
            "lockdown_days": rules[span].sum(),
            "output_lost": output[span].sum(),
            "school_days_lost": 190 * years_shut,
            "schooling_cost": schooling,
            "illness_years": p.illness_loss * infected,
            "wellbeing_years": wellbeing,
            "total_cost": output[span].sum()
            + schooling
            + p.life_year_multiple * p.gdp_per_head * years,
        }

    return SimpleNamespace(
        daily={name: series[start : start + p.count_days] for name, series in daily.items()},
        figures=figures(0, p.count_days)
        | {"deaths_left_out": figures(p.count_days, DAYS)["deaths"]},
        later=figures(DAYS, days),
    )


def run(p, name):
    mine = course(p, name)
    if p.count_days == DAYS:
        free = course(p.with_changes(measures=(), trigger_on=None, shield_days=0), name)
        deaths, cost = (
            max(0, mine.later[each] - free.later[each]) for each in ("deaths", "total_cost")
        )
        mine.figures["total_cost"] += cost
        mine.figures |= {"deaths_put_off": deaths, "cost_put_off": cost}
    return mine
