# Written by `python -m etcs_lang.codec.stubs` from packet_defs/. Do not edit.

from etcs_lang.codec.classes import Element, Packet

__all__ = [
    "AdhesionFactor",
    "AllowedLevel",
    "AxleLoadSegment",
    "AxleLoadSegmentV1",
    "AxleLoadSpeed",
    "AxleLoadSpeedProfile",
    "AxleLoadSpeedProfileV1",
    "AxleLoadSpeedV1",
    "BigMetalMasses",
    "BrakingDistanceRestriction",
    "BrakingNationalValues",
    "CategorySpeed",
    "CategorySpeedV1",
    "ConditionalLevelTransition",
    "ConsistencyReactionInhibition",
    "CurrentChange",
    "DangerForShunting",
    "DefaultGradientForTsr",
    "DefaultInformation",
    "DefaultTrainData",
    "EndOfLoopMarker",
    "ErrorReport",
    "ExternalData",
    "ExternalDataFromTrain",
    "ExternalDataV1",
    "FixedText",
    "FixedText74",
    "FrmcsRbcTransitionOrder",
    "FrmcsSessionManagement",
    "GenericLsMarker",
    "GeographicalPosition",
    "Gradient",
    "GradientProfile",
    "GroupIdentity",
    "InfillLocationReference",
    "KilometreReference",
    "KrStep",
    "KvSet",
    "KvStep",
    "Level1MovementAuthority",
    "Level2MovementAuthority",
    "LevelCrossing",
    "LevelTransitionInformation",
    "LevelTransitionOrder",
    "Link",
    "Linking",
    "LssmaToggleOrder",
    "MaRequestParameters",
    "MetalMass",
    "ModeArea",
    "ModeAreaV1",
    "ModeProfile",
    "ModeProfileV1",
    "NationalSystem",
    "NationalValues",
    "NationalValuesV1",
    "OrderedLevel",
    "PermittedBrakingDistance",
    "PlainText",
    "PlainText73",
    "PlainTextV1",
    "Platform",
    "PositionReport",
    "PositionReportParameters",
    "RadioInfillArea",
    "RadioNetworkRegistration",
    "RadioNetworkTransitionOrder",
    "RadioNetworkType",
    "RbcTransitionOrder",
    "Region",
    "ReportLocation",
    "Repositioning",
    "ReversingArea",
    "ReversingSupervision",
    "RiuSessionManagement",
    "RouteRequirement",
    "RouteRequirementV1",
    "RouteRequirementV3",
    "RouteSuitability",
    "RouteSuitability207",
    "RouteSuitabilityV1",
    "RouteSuitabilityV3",
    "SafeConsistLength",
    "Section",
    "SessionManagement",
    "ShuntingAreaBalises",
    "SpeedSegment",
    "SpeedSegmentV1",
    "SrAuthorityBalises",
    "SrDistanceFromLoop",
    "SrReference",
    "StaticSpeedProfile",
    "StaticSpeedProfileV1",
    "StationPlatforms",
    "StopIfInStaffResponsible",
    "StopShuntingOnDeskOpening",
    "SupportedVersion",
    "SupportedVersions",
    "SystemVersionOrder",
    "TelephoneNumber",
    "TelephoneNumbers",
    "TemporarySpeedRestriction",
    "TrackAheadFreeToTransition",
    "TrackCondition",
    "TrackCondition206",
    "TrackConditions",
    "TrackConditions206",
    "TractionChange",
    "TractionChange239",
    "TractionChangeV1",
    "TractionSystem",
    "TractionSystemV1",
    "TrainData",
    "TrainDataV1",
    "TrainRunningNumber",
    "TrainRunningNumberFromRbc",
    "TsrInhibition",
    "TsrRevocation",
    "TwoGroupPositionReport",
    "UnknownPacket",
    "UnknownTrainPacket",
    "VbcMarker",
    "VbcMarker200",
    "VbcOrder",
]

class AdhesionFactor(Packet, kw_only=True):
    """Packet 71: Adhesion factor (7.4.2.22)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_ADHESION: int
    L_ADHESION: int
    M_ADHESION: int

class AllowedLevel(Element, kw_only=True):
    M_LEVELTR: int
    NID_NTC: int | None = None

class AxleLoadSegment(Element, kw_only=True):
    D_AXLELOAD: int
    L_AXLELOAD: int
    Q_FRONT: int
    speeds: list[AxleLoadSpeed] = ...

class AxleLoadSegmentV1(Element, kw_only=True):
    D_AXLELOAD: int
    L_AXLELOAD: int
    Q_FRONT: int
    speeds: list[AxleLoadSpeedV1] = ...

class AxleLoadSpeed(Element, kw_only=True):
    M_AXLELOADCAT: int
    V_AXLELOAD: int

class AxleLoadSpeedProfile(Packet, kw_only=True):
    """Packet 51: Axle load speed profile (7.4.2.13)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    segments: list[AxleLoadSegment] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class AxleLoadSpeedProfileV1(Packet, kw_only=True):
    """Packet 51: Axle load speed profile (6.5.1.5.10)."""
    Q_DIR: int
    Q_SCALE: int = 1
    segments: list[AxleLoadSegmentV1] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class AxleLoadSpeedV1(Element, kw_only=True):
    M_AXLELOAD: int
    V_AXLELOAD: int

class BigMetalMasses(Packet, kw_only=True):
    """Packet 67: Big metal masses (7.4.2.19)."""
    Q_DIR: int
    Q_SCALE: int = 1
    masses: list[MetalMass]

class BrakingDistanceRestriction(Element, kw_only=True):
    D_PBD: int
    Q_GDIR: int
    G_PBDSR: int
    Q_PBDSR: int
    D_PBDSR: int
    L_PBDSR: int

class BrakingNationalValues(Packet, kw_only=True):
    """Packet 203: National values for braking curves (6.5.1.5.22)."""
    Q_DIR: int
    Q_NVGUIPERM: int
    Q_NVSBFBPERM: int
    Q_NVINHSMICPERM: int
    A_NVMAXREDADH1: int
    A_NVMAXREDADH2: int
    A_NVMAXREDADH3: int
    M_NVAVADH: int
    M_NVEBCL: int
    kv_sets: list[KvSet] = ...
    kr_steps: list[KrStep] = ...
    M_NVKTINT: int | None = None
    @property
    def Q_NVKINT(self) -> int: ...

class CategorySpeed(Element, kw_only=True):
    Q_DIFF: int
    NC_CDDIFF: int | None = None
    NC_DIFF: int | None = None
    V_DIFF: int

class CategorySpeedV1(Element, kw_only=True):
    NC_DIFF: int
    V_DIFF: int

class ConditionalLevelTransition(Packet, kw_only=True):
    """Packet 46: Conditional level transition order (7.4.2.11.2)."""
    Q_DIR: int
    levels: list[AllowedLevel]

class ConsistencyReactionInhibition(Packet, kw_only=True):
    """Packet 145: Inhibition of the message consistency reaction (7.4.2.37.2)."""
    Q_DIR: int

class CurrentChange(Packet, kw_only=True):
    """Packet 40: Change of allowed current (7.4.2.8.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_CURRENT: int
    M_CURRENT: int

class DangerForShunting(Packet, kw_only=True):
    """Packet 132: Danger for shunting (7.4.2.28)."""
    Q_DIR: int
    Q_ASPECT: int

class DefaultGradientForTsr(Packet, kw_only=True):
    """Packet 141: Default gradient for temporary speed restrictions (7.4.2.37)."""
    Q_DIR: int
    Q_GDIR: int
    G_TSR: int

class DefaultInformation(Packet, kw_only=True):
    """Packet 254: Default balise, loop or RIU information (7.4.2.38)."""
    Q_DIR: int

class DefaultTrainData(Packet, kw_only=True):
    """Packet 12: Default train data for Supervised Manoeuvre (7.4.3.5.1)."""
    NC_CDTRAIN: int
    NC_TRAIN: int
    V_MAXTRAIN: int
    M_LOADINGGAUGE: int
    M_AXLELOADCAT: int
    M_AIRTIGHT: int
    N_AXLE: int
    traction_systems: list[TractionSystem] = ...

class EndOfLoopMarker(Packet, kw_only=True):
    """Packet 134: End of loop marker (7.4.2.30)."""
    Q_DIR: int
    Q_SCALE: int = 1
    NID_LOOP: int
    D_LOOP: int
    L_LOOP: int
    Q_LOOPDIR: int
    Q_SSCODE: int

class ErrorReport(Packet, kw_only=True):
    """Packet 4: Error reporting (7.4.3.4)."""
    M_ERROR: int

class ExternalData(Packet, kw_only=True):
    """Packet 44: Data for outside applications (7.4.2.11)."""
    Q_DIR: int
    NID_XUSER: int
    NID_NTC: int | None = None
    DATA: str

class ExternalDataFromTrain(Packet, kw_only=True):
    """Packet 44: Data for outside applications (7.4.3.6)."""
    NID_XUSER: int
    DATA: str

class ExternalDataV1(Packet, kw_only=True):
    """Packet 44: Data for outside applications (6.5.1.5.9)."""
    Q_DIR: int
    NID_XUSER: int
    DATA: str

class FixedText(Packet, kw_only=True):
    """Packet 76: Fixed text message (7.4.2.24)."""
    Q_DIR: int
    Q_SCALE: int = 1
    Q_TEXTCLASS: int
    Q_TEXTDISPLAY: int
    D_TEXTDISPLAY: int
    M_MODETEXTDISPLAY: int
    M_LEVELTEXTDISPLAY: int
    NID_NTC: int | None = None
    L_TEXTDISPLAY: int
    T_TEXTDISPLAY: int
    M_MODETEXTDISPLAY_END: int
    M_LEVELTEXTDISPLAY_END: int
    NID_NTC_END: int | None = None
    Q_TEXTCONFIRM: int
    Q_CONFTEXTDISPLAY: int | None = None
    NID_TEXTMESSAGE: int | None = None
    NID_C: int | None = None
    NID_RBC: int | None = None
    Q_TEXT: int
    @property
    def Q_TEXTREPORT(self) -> int: ...

class FixedText74(Packet, kw_only=True):
    """Packet 74: Fixed text message (7.4.2.24)."""
    Q_DIR: int
    Q_SCALE: int = 1
    Q_TEXTCLASS: int
    Q_TEXTDISPLAY: int
    D_TEXTDISPLAY: int
    M_MODETEXTDISPLAY: int
    M_LEVELTEXTDISPLAY: int
    NID_NTC: int | None = None
    L_TEXTDISPLAY: int
    T_TEXTDISPLAY: int
    M_MODETEXTDISPLAY_END: int
    M_LEVELTEXTDISPLAY_END: int
    NID_NTC_END: int | None = None
    Q_TEXTCONFIRM: int
    Q_CONFTEXTDISPLAY: int | None = None
    NID_TEXTMESSAGE: int | None = None
    NID_C: int | None = None
    NID_RBC: int | None = None
    Q_TEXT: int
    @property
    def Q_TEXTREPORT(self) -> int: ...

class FrmcsRbcTransitionOrder(Packet, kw_only=True):
    """Packet 31: RBC transition order, FRMCS only (7.4.2.7.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_RBCTR: int
    NID_C: int
    NID_RBC: int
    Q_SLEEPSESSION: int

class FrmcsSessionManagement(Packet, kw_only=True):
    """Packet 32: Session management, FRMCS only (7.4.2.7.2)."""
    Q_DIR: int
    Q_RBC: int
    NID_C: int
    NID_RBC: int
    Q_SLEEPSESSION: int

class GenericLsMarker(Packet, kw_only=True):
    """Packet 181: Generic Limited Supervision function marker (7.4.2.37.4)."""
    Q_DIR: int

class GeographicalPosition(Packet, kw_only=True):
    """Packet 79: Geographical position (7.4.2.25)."""
    Q_DIR: int
    Q_SCALE: int = 1
    references: list[KilometreReference]

class Gradient(Element, kw_only=True):
    D_GRADIENT: int
    Q_GDIR: int
    G_A: int

class GradientProfile(Packet, kw_only=True):
    """Packet 21: Gradient profile (7.4.2.6)."""
    Q_DIR: int
    Q_SCALE: int = 1
    gradients: list[Gradient]

class GroupIdentity(Element, kw_only=True):
    NID_C: int | None = None
    NID_BG: int
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class InfillLocationReference(Packet, kw_only=True):
    """Packet 136: Infill location reference (7.4.2.32)."""
    Q_DIR: int
    NID_C: int | None = None
    NID_BG: int
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class KilometreReference(Element, kw_only=True):
    NID_C: int | None = None
    NID_BG: int
    D_POSOFF: int
    Q_MPOSITION: int
    M_POSITION: int
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class KrStep(Element, kw_only=True):
    L_NVKRINT: int
    M_NVKRINT: int

class KvSet(Element, kw_only=True):
    Q_NVKVINTSET: int
    A_NVP12: int | None = None
    A_NVP23: int | None = None
    steps: list[KvStep]

class KvStep(Element, kw_only=True):
    V_NVKVINT: int
    M_NVKVINT: int
    M_NVKVINT_P23: int | None = None

class Level1MovementAuthority(Packet, kw_only=True):
    """Packet 12: Level 1 movement authority (7.4.2.3)."""
    Q_DIR: int
    Q_SCALE: int = 1
    V_MAIN: int
    V_EMA: int
    T_EMA: int
    sections: list[Section] = ...
    L_ENDSECTION: int
    T_SECTIONTIMER: int | None = None
    D_SECTIONTIMERSTOPLOC: int | None = None
    T_ENDTIMER: int | None = None
    D_ENDTIMERSTARTLOC: int | None = None
    D_DP: int | None = None
    V_RELEASEDP: int | None = None
    D_STARTOL: int | None = None
    T_OL: int | None = None
    D_OL: int | None = None
    V_RELEASEOL: int | None = None
    @property
    def Q_SECTIONTIMER(self) -> int: ...
    @property
    def Q_ENDTIMER(self) -> int: ...
    @property
    def Q_DANGERPOINT(self) -> int: ...
    @property
    def Q_OVERLAP(self) -> int: ...

class Level2MovementAuthority(Packet, kw_only=True):
    """Packet 15: Level 2/3 movement authority (7.4.2.4)."""
    Q_DIR: int
    Q_SCALE: int = 1
    V_EMA: int
    T_EMA: int
    sections: list[Section] = ...
    L_ENDSECTION: int
    T_SECTIONTIMER: int | None = None
    D_SECTIONTIMERSTOPLOC: int | None = None
    T_ENDTIMER: int | None = None
    D_ENDTIMERSTARTLOC: int | None = None
    D_DP: int | None = None
    V_RELEASEDP: int | None = None
    D_STARTOL: int | None = None
    T_OL: int | None = None
    D_OL: int | None = None
    V_RELEASEOL: int | None = None
    @property
    def Q_SECTIONTIMER(self) -> int: ...
    @property
    def Q_ENDTIMER(self) -> int: ...
    @property
    def Q_DANGERPOINT(self) -> int: ...
    @property
    def Q_OVERLAP(self) -> int: ...

class LevelCrossing(Packet, kw_only=True):
    """Packet 88: Level crossing (7.4.2.26.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    NID_LX: int
    D_LX: int
    L_LX: int
    Q_LXSTATUS: int
    V_LX: int | None = None
    Q_STOPLX: int | None = None
    L_STOPLX: int | None = None

class LevelTransitionInformation(Packet, kw_only=True):
    """Packet 9: Level 2/3 transition information (7.4.3.4.2)."""
    NID_LTRBG: int

class LevelTransitionOrder(Packet, kw_only=True):
    """Packet 41: Level transition order (7.4.2.9)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_LEVELTR: int
    levels: list[OrderedLevel]

class Link(Element, kw_only=True):
    D_LINK: int
    NID_C: int | None = None
    NID_BG: int
    Q_LINKORIENTATION: int
    Q_LINKREACTION: int
    Q_LOCACC: int
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class Linking(Packet, kw_only=True):
    """Packet 5: Linking (7.4.2.2)."""
    Q_DIR: int
    Q_SCALE: int = 1
    links: list[Link]

class LssmaToggleOrder(Packet, kw_only=True):
    """Packet 180: LSSMA display toggle order (7.4.2.37.3)."""
    Q_DIR: int
    Q_LSSMA: int
    T_LSSMA: int | None = None

class MaRequestParameters(Packet, kw_only=True):
    """Packet 57: Movement authority request parameters (7.4.2.14)."""
    Q_DIR: int
    T_MAR: int
    T_TIMEOUTRQST: int
    T_CYCRQST: int

class MetalMass(Element, kw_only=True):
    D_TRACKCOND: int
    L_TRACKCOND: int

class ModeArea(Element, kw_only=True):
    D_MAMODE: int
    M_MAMODE: int
    V_MAMODE: int
    L_MAMODE: int
    L_ACKMAMODE: int
    Q_MAMODE: int

class ModeAreaV1(Element, kw_only=True):
    D_MAMODE: int
    M_MAMODE: int
    V_MAMODE: int
    L_MAMODE: int
    L_ACKMAMODE: int

class ModeProfile(Packet, kw_only=True):
    """Packet 80: Mode profile (7.4.2.26)."""
    Q_DIR: int
    Q_SCALE: int = 1
    areas: list[ModeArea]

class ModeProfileV1(Packet, kw_only=True):
    """Packet 80: Mode profile (6.5.1.5.18)."""
    Q_DIR: int
    Q_SCALE: int = 1
    areas: list[ModeAreaV1]

class NationalSystem(Element, kw_only=True):
    NID_NTC: int

class NationalValues(Packet, kw_only=True):
    """Packet 3: National values (7.4.2.1.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_VALIDNV: int
    regions: list[Region]
    V_NVSHUNT: int
    V_NVSTFF: int
    V_NVONSIGHT: int
    V_NVLIMSUPERV: int
    V_NVUNFIT: int
    V_NVREL: int
    D_NVROLL: int
    Q_NVSBTSMPERM: int
    Q_NVEMRRLS: int
    Q_NVGUIPERM: int
    Q_NVSBFBPERM: int
    Q_NVINHSMICPERM: int
    V_NVALLOWOVTRP: int
    V_NVSUPOVTRP: int
    D_NVOVTRP: int
    T_NVOVTRP: int
    D_NVPOTRP: int
    M_NVCONTACT: int
    T_NVCONTACT: int
    M_NVDERUN: int
    D_NVSTFF: int
    Q_NVDRIVER_ADHES: int
    A_NVMAXREDADH1: int
    A_NVMAXREDADH2: int
    A_NVMAXREDADH3: int
    Q_NVLOCACC: int
    M_NVAVADH: int
    M_NVEBCL: int
    kv_sets: list[KvSet] = ...
    kr_steps: list[KrStep] = ...
    M_NVKTINT: int | None = None
    @property
    def Q_NVKINT(self) -> int: ...

class NationalValuesV1(Packet, kw_only=True):
    """Packet 3: National values (6.5.1.5.4)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_VALIDNV: int
    regions: list[Region] = ...
    V_NVSHUNT: int
    V_NVSTFF: int
    V_NVONSIGHT: int
    V_NVUNFIT: int
    V_NVREL: int
    D_NVROLL: int
    Q_NVSBTSMPERM: int
    Q_NVEMRRLS: int
    V_NVALLOWOVTRP: int
    V_NVSUPOVTRP: int
    D_NVOVTRP: int
    T_NVOVTRP: int
    D_NVPOTRP: int
    M_NVCONTACT: int
    T_NVCONTACT: int
    M_NVDERUN: int
    D_NVSTFF: int
    Q_NVDRIVER_ADHES: int

class OrderedLevel(Element, kw_only=True):
    M_LEVELTR: int
    NID_NTC: int | None = None
    L_ACKLEVELTR: int

class PermittedBrakingDistance(Packet, kw_only=True):
    """Packet 52: Permitted braking distance (7.4.2.13.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    restrictions: list[BrakingDistanceRestriction] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class PlainText(Packet, kw_only=True):
    """Packet 72: Plain text message (7.4.2.23)."""
    Q_DIR: int
    Q_SCALE: int = 1
    Q_TEXTCLASS: int
    Q_TEXTDISPLAY: int
    D_TEXTDISPLAY: int
    M_MODETEXTDISPLAY: int
    M_LEVELTEXTDISPLAY: int
    NID_NTC: int | None = None
    L_TEXTDISPLAY: int
    T_TEXTDISPLAY: int
    M_MODETEXTDISPLAY_END: int
    M_LEVELTEXTDISPLAY_END: int
    NID_NTC_END: int | None = None
    Q_TEXTCONFIRM: int
    Q_CONFTEXTDISPLAY: int | None = None
    NID_TEXTMESSAGE: int | None = None
    NID_C: int | None = None
    NID_RBC: int | None = None
    X_TEXT: str
    @property
    def Q_TEXTREPORT(self) -> int: ...

class PlainText73(Packet, kw_only=True):
    """Packet 73: Plain text message (7.4.2.23)."""
    Q_DIR: int
    Q_SCALE: int = 1
    Q_TEXTCLASS: int
    Q_TEXTDISPLAY: int
    D_TEXTDISPLAY: int
    M_MODETEXTDISPLAY: int
    M_LEVELTEXTDISPLAY: int
    NID_NTC: int | None = None
    L_TEXTDISPLAY: int
    T_TEXTDISPLAY: int
    M_MODETEXTDISPLAY_END: int
    M_LEVELTEXTDISPLAY_END: int
    NID_NTC_END: int | None = None
    Q_TEXTCONFIRM: int
    Q_CONFTEXTDISPLAY: int | None = None
    NID_TEXTMESSAGE: int | None = None
    NID_C: int | None = None
    NID_RBC: int | None = None
    X_TEXT: str
    @property
    def Q_TEXTREPORT(self) -> int: ...

class PlainTextV1(Packet, kw_only=True):
    """Packet 72: Plain text message (6.5.1.5.15)."""
    Q_DIR: int
    Q_SCALE: int = 1
    Q_TEXTCLASS: int
    Q_TEXTDISPLAY: int
    D_TEXTDISPLAY: int
    M_MODETEXTDISPLAY: int
    M_LEVELTEXTDISPLAY: int
    NID_NTC: int | None = None
    L_TEXTDISPLAY: int
    T_TEXTDISPLAY: int
    M_MODETEXTDISPLAY_END: int
    M_LEVELTEXTDISPLAY_END: int
    NID_NTC_END: int | None = None
    Q_TEXTCONFIRM: int
    X_TEXT: str

class Platform(Element, kw_only=True):
    D_TRACKCOND: int
    L_TRACKCOND: int
    M_PLATFORM: int
    Q_PLATFORM: int

class PositionReport(Packet, kw_only=True):
    """Packet 0: Position report (7.4.3.1)."""
    Q_SCALE: int = 1
    NID_LRBG: int
    D_LRBG: int
    Q_DIRLRBG: int
    Q_DLRBG: int
    L_DOUBTOVER: int
    L_DOUBTUNDER: int
    Q_LENGTH: int
    L_TRAININT: int | None = None
    V_TRAIN: int
    Q_DIRTRAIN: int
    M_MODE: int
    M_LEVEL: int
    NID_NTC: int | None = None

class PositionReportParameters(Packet, kw_only=True):
    """Packet 58: Position report parameters (7.4.2.15)."""
    Q_DIR: int
    Q_SCALE: int = 1
    T_CYCLOC: int
    D_CYCLOC: int
    M_LOC: int
    locations: list[ReportLocation] = ...

class RadioInfillArea(Packet, kw_only=True):
    """Packet 133: Radio infill area (7.4.2.29)."""
    Q_DIR: int
    Q_SCALE: int = 1
    Q_RIU: int
    NID_C: int
    NID_RIU: int
    NID_RADIO: int
    D_INFILL: int
    NID_C_BG: int
    NID_BG: int

class RadioNetworkRegistration(Packet, kw_only=True):
    """Packet 45: Radio network registration (7.4.2.11.1)."""
    Q_DIR: int
    NID_MN: int

class RadioNetworkTransitionOrder(Packet, kw_only=True):
    """Packet 45: Radio network transition order (7.4.2.11.1)."""
    Q_DIR: int
    Q_NETWORKTYPE: int
    NID_MN: int | None = None

class RadioNetworkType(Packet, kw_only=True):
    """Packet 245: Radio network type (6.5.2.3.16.2)."""
    Q_DIR: int
    Q_NETWORKTYPE: int

class RbcTransitionOrder(Packet, kw_only=True):
    """Packet 131: RBC transition order (7.4.2.27)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_RBCTR: int
    NID_C: int
    NID_RBC: int
    NID_RADIO: int
    Q_SLEEPSESSION: int

class Region(Element, kw_only=True):
    NID_C: int

class ReportLocation(Element, kw_only=True):
    D_LOC: int
    Q_LGTLOC: int

class Repositioning(Packet, kw_only=True):
    """Packet 16: Repositioning information (7.4.2.5)."""
    Q_DIR: int
    Q_SCALE: int = 1
    L_SECTION: int

class ReversingArea(Packet, kw_only=True):
    """Packet 138: Reversing area (7.4.2.34)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_STARTREVERSE: int
    L_REVERSEAREA: int

class ReversingSupervision(Packet, kw_only=True):
    """Packet 139: Reversing supervision (7.4.2.35)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_REVERSE: int
    V_REVERSE: int

class RiuSessionManagement(Packet, kw_only=True):
    """Packet 143: Session management with the neighbouring RIU (7.4.2.37.1)."""
    Q_DIR: int
    Q_RIU: int
    NID_C: int
    NID_RIU: int
    NID_RADIO: int

class RouteRequirement(Element, kw_only=True):
    D_SUITABILITY: int
    Q_SUITABILITY: int
    M_LINEGAUGE: int | None = None
    M_AXLELOADCAT: int | None = None
    M_VOLTAGE: int | None = None
    NID_CTRACTION: int | None = None

class RouteRequirementV1(Element, kw_only=True):
    D_SUITABILITY: int
    Q_SUITABILITY: int
    M_AXLELOAD: int | None = None
    M_TRACTION: int | None = None

class RouteRequirementV3(Element, kw_only=True):
    D_SUITABILITY: int
    Q_SUITABILITY: int
    M_LINEGAUGE: int | None = None
    M_LINEAXLELOADCAT: int | None = None
    M_VOLTAGE: int | None = None
    NID_CTRACTION: int | None = None

class RouteSuitability(Packet, kw_only=True):
    """Packet 70: Route suitability (7.4.2.21)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    requirements: list[RouteRequirement] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class RouteSuitability207(Packet, kw_only=True):
    """Packet 207: Route suitability (6.5.1.5.24)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    requirements: list[RouteRequirement] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class RouteSuitabilityV1(Packet, kw_only=True):
    """Packet 70: Route suitability (6.5.1.5.14)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    requirements: list[RouteRequirementV1] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class RouteSuitabilityV3(Packet, kw_only=True):
    """Packet 70: Route suitability (7.4.2.21)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    requirements: list[RouteRequirementV3] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class SafeConsistLength(Packet, kw_only=True):
    """Packet 10: Safe consist length for Supervised Manoeuvre (7.4.3.4.3)."""
    L_CONSISTFRONTENGINENOM: int | None = None
    L_CONSISTFRONTENGINEMIN: int | None = None
    L_CONSISTFRONTENGINEMAX: int | None = None
    L_CONSISTREARENGINENOM: int | None = None
    L_CONSISTREARENGINEMIN: int | None = None
    L_CONSISTREARENGINEMAX: int | None = None
    @property
    def Q_SAFECONSISTLENGTH(self) -> int: ...

class Section(Element, kw_only=True):
    L_SECTION: int
    T_SECTIONTIMER: int | None = None
    D_SECTIONTIMERSTOPLOC: int | None = None
    @property
    def Q_SECTIONTIMER(self) -> int: ...

class SessionManagement(Packet, kw_only=True):
    """Packet 42: Session management (7.4.2.10)."""
    Q_DIR: int
    Q_RBC: int
    NID_C: int
    NID_RBC: int
    NID_RADIO: int
    Q_SLEEPSESSION: int

class ShuntingAreaBalises(Packet, kw_only=True):
    """Packet 49: Balises of the shunting area (7.4.2.12)."""
    Q_DIR: int
    groups: list[GroupIdentity] = ...

class SpeedSegment(Element, kw_only=True):
    D_STATIC: int
    V_STATIC: int
    Q_FRONT: int
    categories: list[CategorySpeed] = ...

class SpeedSegmentV1(Element, kw_only=True):
    D_STATIC: int
    V_STATIC: int
    Q_FRONT: int
    categories: list[CategorySpeedV1] = ...

class SrAuthorityBalises(Packet, kw_only=True):
    """Packet 63: Balises of the Staff Responsible authority (7.4.2.16)."""
    Q_DIR: int
    groups: list[GroupIdentity] = ...

class SrDistanceFromLoop(Packet, kw_only=True):
    """Packet 13: Staff Responsible distance from loop (7.4.2.3.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    NID_C: int | None = None
    NID_BG: int
    references: list[SrReference]
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class SrReference(Element, kw_only=True):
    NID_C: int | None = None
    NID_BG: int
    D_SR: int
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class StaticSpeedProfile(Packet, kw_only=True):
    """Packet 27: International static speed profile (7.4.2.7)."""
    Q_DIR: int
    Q_SCALE: int = 1
    segments: list[SpeedSegment]

class StaticSpeedProfileV1(Packet, kw_only=True):
    """Packet 27: International static speed profile (6.5.1.5.6)."""
    Q_DIR: int
    Q_SCALE: int = 1
    segments: list[SpeedSegmentV1]

class StationPlatforms(Packet, kw_only=True):
    """Packet 69: Station platforms (7.4.2.20.1)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    platforms: list[Platform] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class StopIfInStaffResponsible(Packet, kw_only=True):
    """Packet 137: Stop if in Staff Responsible (7.4.2.33)."""
    Q_DIR: int
    Q_SRSTOP: int

class StopShuntingOnDeskOpening(Packet, kw_only=True):
    """Packet 135: Stop shunting on desk opening (7.4.2.31)."""
    Q_DIR: int

class SupportedVersion(Element, kw_only=True):
    M_VERSION: int

class SupportedVersions(Packet, kw_only=True):
    """Packet 2: On-board supported system versions (7.4.3.3)."""
    versions: list[SupportedVersion]

class SystemVersionOrder(Packet, kw_only=True):
    """Packet 2: System version order (7.4.2.1)."""
    Q_DIR: int
    M_VERSION: int

class TelephoneNumber(Element, kw_only=True):
    NID_RADIO: int

class TelephoneNumbers(Packet, kw_only=True):
    """Packet 3: On-board telephone numbers (6.5.1.5.25.1)."""
    numbers: list[TelephoneNumber] = ...

class TemporarySpeedRestriction(Packet, kw_only=True):
    """Packet 65: Temporary speed restriction (7.4.2.17)."""
    Q_DIR: int
    Q_SCALE: int = 1
    NID_TSR: int
    D_TSR: int
    L_TSR: int
    Q_FRONT: int
    V_TSR: int

class TrackAheadFreeToTransition(Packet, kw_only=True):
    """Packet 90: Track ahead free up to the level 2/3 transition (7.4.2.26.2)."""
    Q_DIR: int
    NID_C: int | None = None
    NID_BG: int
    @property
    def Q_NEWCOUNTRY(self) -> int: ...

class TrackCondition(Element, kw_only=True):
    D_TRACKCOND: int
    L_TRACKCOND: int
    M_TRACKCOND: int

class TrackCondition206(Element, kw_only=True):
    D_TRACKCOND: int
    L_TRACKCOND: int
    M_TRACKCONDBC: int

class TrackConditions(Packet, kw_only=True):
    """Packet 68: Track condition (7.4.2.20)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    conditions: list[TrackCondition] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class TrackConditions206(Packet, kw_only=True):
    """Packet 206: Track condition (6.5.1.5.23)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACKINIT: int | None = None
    conditions: list[TrackCondition206] = ...
    @property
    def Q_TRACKINIT(self) -> int: ...

class TractionChange(Packet, kw_only=True):
    """Packet 39: Change of traction system (7.4.2.8)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACTION: int
    M_VOLTAGE: int
    NID_CTRACTION: int | None = None

class TractionChange239(Packet, kw_only=True):
    """Packet 239: Change of traction system (6.5.1.5.25)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACTION: int
    M_VOLTAGE: int
    NID_CTRACTION: int | None = None

class TractionChangeV1(Packet, kw_only=True):
    """Packet 39: Change of traction system (6.5.1.5.7)."""
    Q_DIR: int
    Q_SCALE: int = 1
    D_TRACTION: int
    M_TRACTION: int

class TractionSystem(Element, kw_only=True):
    M_VOLTAGE: int
    NID_CTRACTION: int | None = None

class TractionSystemV1(Element, kw_only=True):
    M_TRACTION: int

class TrainData(Packet, kw_only=True):
    """Packet 11: Validated train data (7.4.3.5)."""
    NC_CDTRAIN: int
    NC_TRAIN: int
    L_TRAIN: int
    V_MAXTRAIN: int
    M_LOADINGGAUGE: int
    M_AXLELOADCAT: int
    M_AIRTIGHT: int
    N_AXLE: int
    traction_systems: list[TractionSystem] = ...
    national_systems: list[NationalSystem] = ...

class TrainDataV1(Packet, kw_only=True):
    """Packet 11: Validated train data (6.5.1.5.25.2)."""
    NID_OPERATIONAL: int
    NC_TRAIN: int
    L_TRAIN: int
    V_MAXTRAIN: int
    M_LOADINGGAUGE: int
    M_AXLELOAD: int
    M_AIRTIGHT: int
    traction_systems: list[TractionSystemV1] = ...
    national_systems: list[NationalSystem] = ...

class TrainRunningNumber(Packet, kw_only=True):
    """Packet 5: Train running number (7.4.3.4.1)."""
    NID_OPERATIONAL: int

class TrainRunningNumberFromRbc(Packet, kw_only=True):
    """Packet 140: Train running number from RBC (7.4.2.36)."""
    Q_DIR: int
    NID_OPERATIONAL: int

class TsrInhibition(Packet, kw_only=True):
    """Packet 64: Inhibition of revocable TSRs from balises (7.4.2.16.1)."""
    Q_DIR: int

class TsrRevocation(Packet, kw_only=True):
    """Packet 66: Temporary speed restriction revocation (7.4.2.18)."""
    Q_DIR: int
    NID_TSR: int

class TwoGroupPositionReport(Packet, kw_only=True):
    """Packet 1: Position report based on two balise groups (7.4.3.2)."""
    Q_SCALE: int = 1
    NID_LRBG: int
    NID_PRVLRBG: int
    D_LRBG: int
    Q_DIRLRBG: int
    Q_DLRBG: int
    L_DOUBTOVER: int
    L_DOUBTUNDER: int
    Q_LENGTH: int
    L_TRAININT: int | None = None
    V_TRAIN: int
    Q_DIRTRAIN: int
    M_MODE: int
    M_LEVEL: int
    NID_NTC: int | None = None

class UnknownPacket(Packet, kw_only=True):
    """Unknown packet (7.3.3.4)."""
    NID_PACKET: int
    Q_DIR: int
    DATA: str

class UnknownTrainPacket(Packet, kw_only=True):
    """Unknown packet (7.3.3.4)."""
    NID_PACKET: int
    DATA: str

class VbcMarker(Packet, kw_only=True):
    """Packet 0: Virtual balise cover marker (7.4.2.0)."""
    NID_VBCMK: int

class VbcMarker200(Packet, kw_only=True):
    """Packet 200: Virtual balise cover marker (6.5.1.5.21)."""
    Q_DIR: int
    NID_VBCMK: int

class VbcOrder(Packet, kw_only=True):
    """Packet 6: Virtual balise cover order (7.4.2.2.1)."""
    Q_DIR: int
    Q_VBCO: int
    NID_VBCMK: int
    NID_C: int
    T_VBC: int | None = None
