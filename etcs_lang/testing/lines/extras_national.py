"""National values that differ from the defaults (A.3.2) without bringing a train that obeys to a halt."""

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.testing.lines.extras_writing import Draft, Needs, Recipe, kmh, metres
from etcs_lang.testing.lines.plan import Entry

_MOST_REGIONS = 4
_NO_REACTION = 2  # M_NVCONTACT


def _national_values(draft: Draft) -> list[Entry]:
    regions = list(dict.fromkeys(group.NID_C for group in draft.plan.groups))[:_MOST_REGIONS]
    packet = draft.packet(
        TrackPacket.NATIONAL_VALUES,
        D_VALIDNV=metres(0),
        regions=[{"NID_C": region} for region in regions],
        V_NVSHUNT=kmh(draft.one_of(30, 25, 40)),
        V_NVSTFF=kmh(draft.one_of(40, 50)),  # the train may be running at the default
        V_NVONSIGHT=kmh(draft.one_of(30, 40)),
        V_NVUNFIT=kmh(draft.one_of(100, 160, 120, 600)),  # the train may reach a border to level 0 at the default
        V_NVREL=kmh(draft.one_of(40, 30, 20)),
        D_NVROLL=metres(draft.one_of(2, 5, 10)),
        Q_NVEMRRLS=draft.below(2),
        V_NVALLOWOVTRP=kmh(draft.one_of(0, 15, 40)),
        V_NVSUPOVTRP=kmh(draft.one_of(30, 40)),
        D_NVOVTRP=metres(draft.one_of(200, 80, 400)),
        T_NVOVTRP=draft.one_of("60 s", "30 s", "255 s"),
        D_NVPOTRP=metres(draft.one_of(200, 0, 60)),
        **_radio_supervision(draft),
        M_NVDERUN=draft.below(2),
        D_NVSTFF="infinite",
        Q_NVDRIVER_ADHES=draft.below(2),
    )
    if draft.system.version.x == 1:
        return [packet | {"Q_NVSRBKTRG": draft.one_of(1, 0)}]
    packet |= {
        "Q_NVSBTSMPERM": draft.one_of(1, 0),
        "V_NVLIMSUPERV": kmh(draft.one_of(100, 80, 160)),
        "Q_NVLOCACC": metres(draft.one_of(12, 5)),
    }
    return [packet | _braking_values(draft)]


def _radio_supervision(draft: Draft) -> Entry:
    """A line has no messages that only keep the link alive, so silence must have no consequence (3.16.3.4)."""
    return {"M_NVCONTACT": draft.one_of(_NO_REACTION, 1, 0), "T_NVCONTACT": "infinite"}


def _braking_values(draft: Draft) -> Entry:
    return {
        "Q_NVGUIPERM": draft.below(2),
        "Q_NVSBFBPERM": draft.below(2),
        "Q_NVINHSMICPERM": draft.below(2),
        "A_NVMAXREDADH1": draft.one_of("1 m/s²", "1.2 m/s²"),
        "A_NVMAXREDADH2": draft.one_of("0.7 m/s²", "0.9 m/s²"),
        "A_NVMAXREDADH3": draft.one_of("0.7 m/s²", "0.8 m/s²"),
        "M_NVAVADH": draft.one_of(0, 10, 20),
        "M_NVEBCL": draft.one_of(9, 7, 4, 0),
    }


def _with_braking_values(draft: Draft) -> list[Entry]:
    """Version 1.1 has them in a packet of their own, which needs packet 3 (6.5.1.7.5)."""
    return [*_national_values(draft), draft.packet(TrackPacket.BRAKING_NATIONAL_VALUES, **_braking_values(draft))]


NATIONAL_RECIPES: dict[int, Recipe] = {
    TrackPacket.BRAKING_NATIONAL_VALUES: Recipe(_with_braking_values, Needs.ANY_LEVEL, is_early=True),
    TrackPacket.NATIONAL_VALUES: Recipe(_national_values, Needs.ANY_LEVEL, is_early=True),
}
