"""A PyPSA network whose plants, batteries and lines are to be sized under a cap on emissions."""

from typing import Any

import numpy as np
import pandas as pd
import pypsa

HOURS_OF_A_YEAR = 8760


def power_network(hours: int = HOURS_OF_A_YEAR, buses: int = 3, seed: int = 0) -> Any:
    """The buses form a ring. Weather and demand are seeded, with days, seasons and calm spells."""
    rng, hour = np.random.default_rng(seed), np.arange(hours)
    winter, noon = np.cos(2 * np.pi * hour / HOURS_OF_A_YEAR), -np.cos(2 * np.pi * hour / 24)

    def weather(lasting_hours: int) -> Any:
        fading = np.exp(-np.arange(5 * lasting_hours) / lasting_hours)
        noise = rng.normal(size=hours + len(fading) - 1)
        return np.convolve(noise, fading, "valid") / np.linalg.norm(fading)

    network = pypsa.Network()
    network.set_snapshots(pd.date_range("2025-01-01", periods=hours, freq="h"))
    network.snapshot_weightings.loc[:, ["objective", "generators"]] = HOURS_OF_A_YEAR / hours
    network.add("Carrier", ["AC", "wind", "solar", "battery"])
    network.add("Carrier", "gas", co2_emissions=0.2)
    front = weather(36)
    for k in range(buses):
        bus = f"bus {k}"
        network.add("Bus", bus, carrier="AC")
        demand = 1000 * (1 + 0.15 * winter + 0.2 * noon + 0.04 * weather(6))
        network.add("Load", f"demand {k}", bus=bus, p_set=demand)
        speed = 0.7 * front + 0.7 * weather(18) + 0.4 * winter
        sun = np.clip(noon + 0.1 - 0.35 * winter, 0, 1) * np.clip(0.65 + 0.2 * weather(12), 0.1, 1)
        plants = {
            "wind": {"capital_cost": 120e3, "p_max_pu": (1 / (1 + np.exp(1 - 1.5 * speed)))},
            "solar": {"capital_cost": 45e3, "p_max_pu": sun},
            "gas": {"capital_cost": 55e3, "marginal_cost": 70 + 3 * k, "efficiency": 0.42},
        }
        for carrier, traits in plants.items():
            name = f"{carrier} {k}"
            network.add(
                "Generator", name, bus=bus, carrier=carrier, p_nom_extendable=True, **traits
            )
        network.add(
            "StorageUnit",
            f"battery {k}",
            bus=bus,
            carrier="battery",
            p_nom_extendable=True,
            capital_cost=70e3,
            max_hours=6,
            efficiency_store=0.95,
            efficiency_dispatch=0.95,
            cyclic_state_of_charge=True,
        )
    for k in range(buses if buses > 2 else buses - 1):
        ends = {"bus0": f"bus {k}", "bus1": f"bus {(k + 1) % buses}"}
        traits = {"x": 0.1, "r": 0.01, "s_nom_extendable": True, "capital_cost": 15e3}
        network.add("Line", f"line {k}", carrier="AC", **ends, **traits)
    allowed_tonnes = 0.05 * 1000 * buses * HOURS_OF_A_YEAR
    network.add("GlobalConstraint", "emissions", sense="<=", constant=allowed_tonnes)
    return network
