"""Writes the dialect_*.hdf5 beside this file, with h5py, under the names and units of Gadget-4 and Gizmo.

Each holds one particle in the middle of a box of 100 Mpc/h at z = 3, which moves at 100 km/s.
"""

from pathlib import Path

import h5py

H, MPC = 0.678, 3.085678e24


def write(name: str, side: float, speed: float, **settings: float) -> None:
    with h5py.File(Path(__file__).parent / f"dialect_{name}.hdf5", "w") as file:
        file.create_group("Header").attrs.update(NumPart_ThisFile=[0, 1], Redshift=3.0, BoxSize=side, **settings)
        file["PartType1/Coordinates"] = [[side / 2, 0, 0]]
        file["PartType1/Velocities"] = [[2.0 * speed, 0, 0]]


write("with_h", 100, 100, Omega0=0.27, HubbleParam=H, Hubble=100, UnitLength_in_cm=MPC)
write("no_h_mpc", 100 / H, 100, Omega0=0.27, HubbleParam=1, Hubble=100 * H, UnitLength_in_cm=MPC)
write("no_h_kpc", 1e5 / H, 1, Omega0=0.27, HubbleParam=1, Hubble=H / 1000, UnitVelocity_in_cm_per_s=1e7)
write("no_hubble", 100 / H, 100, Omega0=0.27, HubbleParam=1, UnitLength_in_cm=MPC)
write("gizmo_kpc", 1e5, 100, Omega_Matter=0.27, Omega_Lambda=0.73, HubbleParam=H, UnitLength_In_CGS=MPC / 1e3 / H)
write("gizmo_pc", 1e8, 1e5, Omega_Matter=0.27, HubbleParam=H, UnitLength_In_CGS=MPC / 1e6 / H, UnitVelocity_In_CGS=100)
