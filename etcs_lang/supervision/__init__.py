"""What would a train do with this data? Speed profiles, braking curves and brake commands by SUBSET-026 3.13.

Locations are metres along the line, rising in the running direction; speeds are km/h. This is an analysis tool, not a
certified on-board unit.
"""

from etcs_lang.supervision.description import describe
from etcs_lang.supervision.limits import Limits, Motion
from etcs_lang.supervision.monitoring import Monitoring, monitor
from etcs_lang.supervision.national import NationalValues
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.track import Track
from etcs_lang.supervision.train import Train
from etcs_lang.supervision.units import SupervisionError

__all__ = [
    "Limits",
    "Monitoring",
    "Motion",
    "NationalValues",
    "SupervisionError",
    "Supervisor",
    "Target",
    "Track",
    "Train",
    "describe",
    "monitor",
]
