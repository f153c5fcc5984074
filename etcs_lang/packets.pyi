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
    """Packet 71: Adhesion factor (7.4.2.22). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 71.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_ADHESION: Where the adhesion area begins (7.5.1.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_ADHESION: Extent of the adhesion area (7.5.1.41).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_ADHESION: State of the rail (7.5.1.60).
            Bits: 1; 0: slippery; 1: not slippery.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_ADHESION: int
    """Where the adhesion area begins (7.5.1.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_ADHESION: int
    """Extent of the adhesion area (7.5.1.41).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_ADHESION: int
    """State of the rail (7.5.1.60).
    Bits: 1; 0: slippery; 1: not slippery.
    """

class AllowedLevel(Element, kw_only=True):
    """One element of a list in ConditionalLevelTransition (7.4.2.11.2).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        M_LEVELTR: Level ordered (7.5.1.67).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
            spare: 5 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTR = 1; otherwise None.
    """
    M_LEVELTR: int
    """Level ordered (7.5.1.67).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
    spare: 5 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTR = 1; otherwise None.
    """

class AxleLoadSegment(Element, kw_only=True):
    """One element of a list in AxleLoadSpeedProfile (7.4.2.13).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_AXLELOAD: Where the axle load restriction begins, from the previous one (7.5.1.2).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_AXLELOAD: Extent of the axle load restriction (7.5.1.42).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_FRONT: Which end of the train lifts the restriction (7.5.1.109).
            Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
        speeds: A list of 0 to 31 AxleLoadSpeed, counted by N_ITER.
    """
    D_AXLELOAD: int
    """Where the axle load restriction begins, from the previous one (7.5.1.2).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_AXLELOAD: int
    """Extent of the axle load restriction (7.5.1.42).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_FRONT: int
    """Which end of the train lifts the restriction (7.5.1.109).
    Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
    """
    speeds: list[AxleLoadSpeed] = ...
    """A list of 0 to 31 AxleLoadSpeed, counted by N_ITER."""

class AxleLoadSegmentV1(Element, kw_only=True):
    """One element of a list in AxleLoadSpeedProfileV1 (6.5.1.5.10).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        D_AXLELOAD: Where the axle load restriction begins, from the previous one (7.5.1.2).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_AXLELOAD: Extent of the axle load restriction (7.5.1.42).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_FRONT: Which end of the train lifts the restriction (7.5.1.109).
            Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
        speeds: A list of 0 to 31 AxleLoadSpeedV1, counted by N_ITER.
    """
    D_AXLELOAD: int
    """Where the axle load restriction begins, from the previous one (7.5.1.2).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_AXLELOAD: int
    """Extent of the axle load restriction (7.5.1.42).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_FRONT: int
    """Which end of the train lifts the restriction (7.5.1.109).
    Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
    """
    speeds: list[AxleLoadSpeedV1] = ...
    """A list of 0 to 31 AxleLoadSpeedV1, counted by N_ITER."""

class AxleLoadSpeed(Element, kw_only=True):
    """One element of a list in AxleLoadSpeedProfile (7.4.2.13).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        M_AXLELOADCAT: Axle load class, lightest first (7.5.1.62).
            Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
            12: E5; spare: 13 to 127.
        V_AXLELOAD: Speed for trains of this axle load (7.5.1.155).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    M_AXLELOADCAT: int
    """Axle load class, lightest first (7.5.1.62).
    Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
    12: E5; spare: 13 to 127.
    """
    V_AXLELOAD: int
    """Speed for trains of this axle load (7.5.1.155).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class AxleLoadSpeedProfile(Packet, kw_only=True):
    """Packet 51: Axle load speed profile (7.4.2.13). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 51.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        segments: A list of 1 to 32 AxleLoadSegment, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    segments: list[AxleLoadSegment] = ...
    """A list of 1 to 32 AxleLoadSegment, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class AxleLoadSpeedProfileV1(Packet, kw_only=True):
    """Packet 51: Axle load speed profile (6.5.1.5.10). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 51.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 0 if segments is given, else 1.
        segments: A list of 1 to 32 AxleLoadSegmentV1, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    segments: list[AxleLoadSegmentV1] = ...
    """A list of 1 to 32 AxleLoadSegmentV1, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 0 if segments is given, else 1.
        """

class AxleLoadSpeedV1(Element, kw_only=True):
    """One element of a list in AxleLoadSpeedProfileV1 (6.5.1.5.10).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        M_AXLELOAD: Weight on one axle (6.5.1.5.27).
            Bits: 7; step: 0.5 t; range: 0 t to 40 t; 126: above 40 t; spare: 81 to 125, 127.
        V_AXLELOAD: Speed for trains of this axle load (7.5.1.155).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    M_AXLELOAD: int
    """Weight on one axle (6.5.1.5.27).
    Bits: 7; step: 0.5 t; range: 0 t to 40 t; 126: above 40 t; spare: 81 to 125, 127.
    """
    V_AXLELOAD: int
    """Speed for trains of this axle load (7.5.1.155).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class BigMetalMasses(Packet, kw_only=True):
    """Packet 67: Big metal masses (7.4.2.19). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 67.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        masses: A list of 1 to 32 MetalMass, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    masses: list[MetalMass]
    """A list of 1 to 32 MetalMass, counted by N_ITER."""

class BrakingDistanceRestriction(Element, kw_only=True):
    """One element of a list in PermittedBrakingDistance (7.4.2.13.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_PBD: Distance within which the train must be able to stop (7.5.1.19.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_GDIR: Sign of the gradient (7.5.1.110).
            Bits: 1; 0: downhill; 1: uphill.
        G_PBDSR: Steepness to assume for the braking distance restriction (7.5.1.37.1).
            Bits: 8; step: 1 ‰; range: 0 ‰ to 255 ‰.
        Q_PBDSR: Brake that must meet the braking distance (7.5.1.126.1).
            Bits: 1; 0: emergency brake; 1: service brake.
        D_PBDSR: Where the braking distance restriction begins, from the previous one (7.5.1.19.2).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_PBDSR: Extent of the braking distance restriction (7.5.1.49.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    D_PBD: int
    """Distance within which the train must be able to stop (7.5.1.19.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_GDIR: int
    """Sign of the gradient (7.5.1.110).
    Bits: 1; 0: downhill; 1: uphill.
    """
    G_PBDSR: int
    """Steepness to assume for the braking distance restriction (7.5.1.37.1).
    Bits: 8; step: 1 ‰; range: 0 ‰ to 255 ‰.
    """
    Q_PBDSR: int
    """Brake that must meet the braking distance (7.5.1.126.1).
    Bits: 1; 0: emergency brake; 1: service brake.
    """
    D_PBDSR: int
    """Where the braking distance restriction begins, from the previous one (7.5.1.19.2).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_PBDSR: int
    """Extent of the braking distance restriction (7.5.1.49.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class BrakingNationalValues(Packet, kw_only=True):
    """Packet 203: National values for braking curves (6.5.1.5.22). Sent by: balise, rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 203.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_NVGUIPERM: Whether the guidance curve may be used (7.5.1.123.1).
            Bits: 1; 0: no; 1: yes.
        Q_NVSBFBPERM: Whether service brake feedback may be used (7.5.1.123.6).
            Bits: 1; 0: no; 1: yes.
        Q_NVINHSMICPERM: Whether speed inaccuracy may be left out of the EBI (7.5.1.123.2).
            Bits: 1; 0: no; 1: yes.
        A_NVMAXREDADH1: Deceleration cap on slippery rail: passenger train in P with adhesion-free brakes (7.5.0.1).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
            time to indication; 63: no limit.
        A_NVMAXREDADH2: Deceleration cap on slippery rail: passenger train in P without adhesion-free brakes (7.5.0.2).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
            time to indication; 63: no limit.
        A_NVMAXREDADH3: Deceleration cap on slippery rail: freight train in P or G (7.5.0.3).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
            time to indication; 63: no limit.
        M_NVAVADH: Share of the wet-rail loss that may be disregarded (7.5.1.73.1).
            Bits: 5; step: 0.05; range: 0 to 1; spare: 21 to 31.
        M_NVEBCL: Confidence demanded of the emergency brake on dry rail (7.5.1.75.1).
            Bits: 4; 0: 50 %; 1: 90 %; 2: 99 %; 3: 99.9 %; 4: 99.99 %; 5: 99.999 %; 6: 99.9999 %; 7: 99.99999 %;
            8: 99.999999 %; 9: 99.9999999 %; spare: 10 to 15.
        Q_NVKINT: Whether integrated correction factors are given (7.5.1.123.3).
            Derived: 1 if kv_sets is given, else 0.
        kv_sets: A list of 1 to 32 KvSet, counted by N_ITER.
            Present if Q_NVKINT = 1; otherwise empty.
        kr_steps: A list of 1 to 32 KrStep, counted by N_ITER.
            Present if Q_NVKINT = 1; otherwise empty.
        M_NVKTINT: Kt_int, the factor for brake build-up time (7.5.1.75.3).
            Bits: 5; step: 0.05; range: 0 to 1.55.
            Present if Q_NVKINT = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_NVGUIPERM: int
    """Whether the guidance curve may be used (7.5.1.123.1).
    Bits: 1; 0: no; 1: yes.
    """
    Q_NVSBFBPERM: int
    """Whether service brake feedback may be used (7.5.1.123.6).
    Bits: 1; 0: no; 1: yes.
    """
    Q_NVINHSMICPERM: int
    """Whether speed inaccuracy may be left out of the EBI (7.5.1.123.2).
    Bits: 1; 0: no; 1: yes.
    """
    A_NVMAXREDADH1: int
    """Deceleration cap on slippery rail: passenger train in P with adhesion-free brakes (7.5.0.1).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
    time to indication; 63: no limit.
    """
    A_NVMAXREDADH2: int
    """Deceleration cap on slippery rail: passenger train in P without adhesion-free brakes (7.5.0.2).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
    time to indication; 63: no limit.
    """
    A_NVMAXREDADH3: int
    """Deceleration cap on slippery rail: freight train in P or G (7.5.0.3).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
    time to indication; 63: no limit.
    """
    M_NVAVADH: int
    """Share of the wet-rail loss that may be disregarded (7.5.1.73.1).
    Bits: 5; step: 0.05; range: 0 to 1; spare: 21 to 31.
    """
    M_NVEBCL: int
    """Confidence demanded of the emergency brake on dry rail (7.5.1.75.1).
    Bits: 4; 0: 50 %; 1: 90 %; 2: 99 %; 3: 99.9 %; 4: 99.99 %; 5: 99.999 %; 6: 99.9999 %; 7: 99.99999 %;
    8: 99.999999 %; 9: 99.9999999 %; spare: 10 to 15.
    """
    kv_sets: list[KvSet] = ...
    """A list of 1 to 32 KvSet, counted by N_ITER.
    Present if Q_NVKINT = 1; otherwise empty.
    """
    kr_steps: list[KrStep] = ...
    """A list of 1 to 32 KrStep, counted by N_ITER.
    Present if Q_NVKINT = 1; otherwise empty.
    """
    M_NVKTINT: int | None = None
    """Kt_int, the factor for brake build-up time (7.5.1.75.3).
    Bits: 5; step: 0.05; range: 0 to 1.55.
    Present if Q_NVKINT = 1; otherwise None.
    """
    @property
    def Q_NVKINT(self) -> int:
        """Whether integrated correction factors are given (7.5.1.123.3).
        Derived: 1 if kv_sets is given, else 0.
        """

class CategorySpeed(Element, kw_only=True):
    """One element of a list in StaticSpeedProfile (7.4.2.7).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_DIFF: Kind of train class that the speed is for (7.5.1.102.1).
            Bits: 2; 0: cant deficiency; 1: other, replacing cant deficiency; 2: other, beside cant deficiency;
            spare: 3.
        NC_CDDIFF: Cant deficiency class that the speed is for (7.5.1.82.1).
            Bits: 4; 0: 80 mm; 1: 100 mm; 2: 130 mm; 3: 150 mm; 4: 165 mm; 5: 180 mm; 6: 210 mm; 7: 225 mm; 8:
            245 mm; 9: 275 mm; 10: 300 mm; spare: 11 to 15.
            Present if Q_DIFF = 0; otherwise None.
        NC_DIFF: Other train class that the speed is for (7.5.1.83).
            Bits: 4; 0: freight in P; 1: freight in G; 2: passenger; spare: 3 to 15.
            Present if Q_DIFF = 1 or 2; otherwise None.
        V_DIFF: Speed for trains of this class (7.5.1.156).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    Q_DIFF: int
    """Kind of train class that the speed is for (7.5.1.102.1).
    Bits: 2; 0: cant deficiency; 1: other, replacing cant deficiency; 2: other, beside cant deficiency;
    spare: 3.
    """
    NC_CDDIFF: int | None = None
    """Cant deficiency class that the speed is for (7.5.1.82.1).
    Bits: 4; 0: 80 mm; 1: 100 mm; 2: 130 mm; 3: 150 mm; 4: 165 mm; 5: 180 mm; 6: 210 mm; 7: 225 mm; 8:
    245 mm; 9: 275 mm; 10: 300 mm; spare: 11 to 15.
    Present if Q_DIFF = 0; otherwise None.
    """
    NC_DIFF: int | None = None
    """Other train class that the speed is for (7.5.1.83).
    Bits: 4; 0: freight in P; 1: freight in G; 2: passenger; spare: 3 to 15.
    Present if Q_DIFF = 1 or 2; otherwise None.
    """
    V_DIFF: int
    """Speed for trains of this class (7.5.1.156).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class CategorySpeedV1(Element, kw_only=True):
    """One element of a list in StaticSpeedProfileV1 (6.5.1.5.6).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NC_DIFF: Train class that the speed is for (6.5.1.5.34).
            Bits: 4; 0: 275 mm; 1: 80 mm; 2: 100 mm; 3: 130 mm; 4: 150 mm; 5: 165 mm; 6: 180 mm; 7: 225 mm; 8:
            300 mm; 9: freight in P; 10: freight in G; 11: passenger; 12: 245 mm; 13: 210 mm; spare: 14 to 15.
        V_DIFF: Speed for trains of this class (7.5.1.156).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    NC_DIFF: int
    """Train class that the speed is for (6.5.1.5.34).
    Bits: 4; 0: 275 mm; 1: 80 mm; 2: 100 mm; 3: 130 mm; 4: 150 mm; 5: 165 mm; 6: 180 mm; 7: 225 mm; 8:
    300 mm; 9: freight in P; 10: freight in G; 11: passenger; 12: 245 mm; 13: 210 mm; spare: 14 to 15.
    """
    V_DIFF: int
    """Speed for trains of this class (7.5.1.156).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class ConditionalLevelTransition(Packet, kw_only=True):
    """Packet 46: Conditional level transition order (7.4.2.11.2). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 46.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        levels: A list of 1 to 32 AllowedLevel, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    levels: list[AllowedLevel]
    """A list of 1 to 32 AllowedLevel, counted by N_ITER."""

class ConsistencyReactionInhibition(Packet, kw_only=True):
    """Packet 145: Inhibition of the message consistency reaction (7.4.2.37.2). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 145.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """

class CurrentChange(Packet, kw_only=True):
    """Packet 40: Change of allowed current (7.4.2.8.1). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 40.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_CURRENT: Where the current limit changes (7.5.1.2.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_CURRENT: Most current the train may draw (7.5.1.62.1).
            Bits: 10; step: 10 A; range: 0 A to 10000 A; 1023: no restriction; spare: 1001 to 1022.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_CURRENT: int
    """Where the current limit changes (7.5.1.2.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_CURRENT: int
    """Most current the train may draw (7.5.1.62.1).
    Bits: 10; step: 10 A; range: 0 A to 10000 A; 1023: no restriction; spare: 1001 to 1022.
    """

class DangerForShunting(Packet, kw_only=True):
    """Packet 132: Danger for shunting (7.4.2.28). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 132.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_ASPECT: What the shunting signal shows (7.5.1.101).
            Bits: 1; 0: stop if in SH / stop; 1: go if in SH / go.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_ASPECT: int
    """What the shunting signal shows (7.5.1.101).
    Bits: 1; 0: stop if in SH / stop; 1: go if in SH / go.
    """

class DefaultGradientForTsr(Packet, kw_only=True):
    """Packet 141: Default gradient for temporary speed restrictions (7.4.2.37). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 141.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_GDIR: Sign of the gradient (7.5.1.110).
            Bits: 1; 0: downhill; 1: uphill.
        G_TSR: Steepness to assume for temporary restrictions without a gradient profile (7.5.1.38).
            Bits: 8; step: 1 ‰; range: 0 ‰ to 255 ‰.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_GDIR: int
    """Sign of the gradient (7.5.1.110).
    Bits: 1; 0: downhill; 1: uphill.
    """
    G_TSR: int
    """Steepness to assume for temporary restrictions without a gradient profile (7.5.1.38).
    Bits: 8; step: 1 ‰; range: 0 ‰ to 255 ‰.
    """

class DefaultInformation(Packet, kw_only=True):
    """Packet 254: Default balise, loop or RIU information (7.4.2.38). Sent by: balise, loop, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 254.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """

class DefaultTrainData(Packet, kw_only=True):
    """Packet 12: Default train data for Supervised Manoeuvre (7.4.3.5.1). Sent by the train to: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 12.
        NC_CDTRAIN: Cant deficiency class of the train (7.5.1.82.2).
            Bits: 4; 0: 80 mm; 1: 100 mm; 2: 130 mm; 3: 150 mm; 4: 165 mm; 5: 180 mm; 6: 210 mm; 7: 225 mm; 8:
            245 mm; 9: 275 mm; 10: 300 mm; spare: 11 to 15.
        NC_TRAIN: Other classes that the train is in (7.5.1.84).
            Bits: 15; bit 0: freight in P; bit 1: freight in G; bit 2: passenger; spare: 8 to 32767.
        V_MAXTRAIN: Top speed of the train (7.5.1.160).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        M_LOADINGGAUGE: Loading gauge of the train (7.5.1.68).
            Bits: 8; 0: no interoperable gauge; 1: G1; 2: GA; 3: GB; 4: GC; spare: 5 to 255.
        M_AXLELOADCAT: Axle load class, lightest first (7.5.1.62).
            Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
            12: E5; spare: 13 to 127.
        M_AIRTIGHT: Whether the train can be sealed (7.5.1.61).
            Bits: 2; 0: not fitted; 1: fitted; spare: 2 to 3.
        N_AXLE: Axles of the unit that carries the on-board (7.5.1.79.1).
            Bits: 10; 1023: unknown.
        traction_systems: A list of 0 to 31 TractionSystem, counted by N_ITER.
    """
    NC_CDTRAIN: int
    """Cant deficiency class of the train (7.5.1.82.2).
    Bits: 4; 0: 80 mm; 1: 100 mm; 2: 130 mm; 3: 150 mm; 4: 165 mm; 5: 180 mm; 6: 210 mm; 7: 225 mm; 8:
    245 mm; 9: 275 mm; 10: 300 mm; spare: 11 to 15.
    """
    NC_TRAIN: int
    """Other classes that the train is in (7.5.1.84).
    Bits: 15; bit 0: freight in P; bit 1: freight in G; bit 2: passenger; spare: 8 to 32767.
    """
    V_MAXTRAIN: int
    """Top speed of the train (7.5.1.160).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    M_LOADINGGAUGE: int
    """Loading gauge of the train (7.5.1.68).
    Bits: 8; 0: no interoperable gauge; 1: G1; 2: GA; 3: GB; 4: GC; spare: 5 to 255.
    """
    M_AXLELOADCAT: int
    """Axle load class, lightest first (7.5.1.62).
    Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
    12: E5; spare: 13 to 127.
    """
    M_AIRTIGHT: int
    """Whether the train can be sealed (7.5.1.61).
    Bits: 2; 0: not fitted; 1: fitted; spare: 2 to 3.
    """
    N_AXLE: int
    """Axles of the unit that carries the on-board (7.5.1.79.1).
    Bits: 10; 1023: unknown.
    """
    traction_systems: list[TractionSystem] = ...
    """A list of 0 to 31 TractionSystem, counted by N_ITER."""

class EndOfLoopMarker(Packet, kw_only=True):
    """Packet 134: End of loop marker (7.4.2.30). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 134.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        NID_LOOP: Loop within its region (7.5.1.89).
            Bits: 14.
        D_LOOP: Where the loop begins, from its marker (7.5.1.12).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        L_LOOP: Extent of the loop (7.5.1.46).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        Q_LOOPDIR: Direction of the loop against its marker (7.5.1.118).
            Bits: 1; 0: opposite; 1: same.
        Q_SSCODE: Spreading code of the loop (7.5.1.133).
            Bits: 4; 15: for tests.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    NID_LOOP: int
    """Loop within its region (7.5.1.89).
    Bits: 14.
    """
    D_LOOP: int
    """Where the loop begins, from its marker (7.5.1.12).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    L_LOOP: int
    """Extent of the loop (7.5.1.46).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    Q_LOOPDIR: int
    """Direction of the loop against its marker (7.5.1.118).
    Bits: 1; 0: opposite; 1: same.
    """
    Q_SSCODE: int
    """Spreading code of the loop (7.5.1.133).
    Bits: 4; 15: for tests.
    """

class ErrorReport(Packet, kw_only=True):
    """Packet 4: Error reporting (7.4.3.4). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 4.
        M_ERROR: What went wrong (7.5.1.64).
            Bits: 8; 0: linking error; 1: inconsistent linked group; 2: inconsistent unlinked group; 3:
            inconsistent radio message; 4: radio sequence error; 5: safe radio connection error; 6: safety
            critical fault; 7: double linking error; 8: double repositioning error; spare: 9 to 255.
    """
    M_ERROR: int
    """What went wrong (7.5.1.64).
    Bits: 8; 0: linking error; 1: inconsistent linked group; 2: inconsistent unlinked group; 3:
    inconsistent radio message; 4: radio sequence error; 5: safe radio connection error; 6: safety
    critical fault; 7: double linking error; 8: double repositioning error; spare: 9 to 255.
    """

class ExternalData(Packet, kw_only=True):
    """Packet 44: Data for outside applications (7.4.2.11). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 44.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        NID_XUSER: Outside application that the data is for (7.5.1.100).
            Bits: 9.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if NID_XUSER = 102; otherwise None.
        DATA: All remaining bits, as a string of 0 and 1.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_XUSER: int
    """Outside application that the data is for (7.5.1.100).
    Bits: 9.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if NID_XUSER = 102; otherwise None.
    """
    DATA: str
    """All remaining bits, as a string of 0 and 1."""

class ExternalDataFromTrain(Packet, kw_only=True):
    """Packet 44: Data for outside applications (7.4.3.6). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 44.
        NID_XUSER: Outside application that the data is for (7.5.1.100).
            Bits: 9.
        DATA: All remaining bits, as a string of 0 and 1.
    """
    NID_XUSER: int
    """Outside application that the data is for (7.5.1.100).
    Bits: 9.
    """
    DATA: str
    """All remaining bits, as a string of 0 and 1."""

class ExternalDataV1(Packet, kw_only=True):
    """Packet 44: Data for outside applications (6.5.1.5.9). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 44.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        NID_XUSER: Outside application that the data is for (7.5.1.100).
            Bits: 9.
        DATA: All remaining bits, as a string of 0 and 1.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_XUSER: int
    """Outside application that the data is for (7.5.1.100).
    Bits: 9.
    """
    DATA: str
    """All remaining bits, as a string of 0 and 1."""

class FixedText(Packet, kw_only=True):
    """Packet 76: Fixed text message (7.4.2.24). Sent by: balise, rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 76.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TEXTCLASS: Weight of the text (7.5.1.137).
            Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
        Q_TEXTDISPLAY: How the start and end conditions combine (7.5.1.139).
            Bits: 1; 0: any condition; 1: all conditions.
        D_TEXTDISPLAY: Where the text appears (7.5.1.31).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        M_MODETEXTDISPLAY: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
            Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
            15: no mode condition; spare: 3, 5, 9 to 11, 13.
        M_LEVELTEXTDISPLAY: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
            no level condition; spare: 6 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
        L_TEXTDISPLAY: How far the text stays on display (7.5.1.54).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        T_TEXTDISPLAY: How long the text stays on display (7.5.1.152).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
        M_MODETEXTDISPLAY_END: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
            Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
            15: no mode condition; spare: 3, 5, 9 to 11, 13.
        M_LEVELTEXTDISPLAY_END: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
            no level condition; spare: 6 to 7.
        NID_NTC_END: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
        Q_TEXTCONFIRM: Whether the driver must acknowledge the text (7.5.1.138).
            Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
        Q_CONFTEXTDISPLAY: What acknowledging does to the text (7.5.1.101.1).
            Bits: 1; 0: ends the display; 1: is one more end condition.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        Q_TEXTREPORT: Whether the acknowledgement goes to an RBC (7.5.1.140).
            Derived: 1 if NID_TEXTMESSAGE is given, else 0.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        NID_TEXTMESSAGE: Which text the acknowledgement is for (7.5.1.98.1).
            Bits: 8.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        Q_TEXT: Which fixed text to show (7.5.1.136).
            Bits: 8; 0: level crossing not protected; 1: acknowledgement; spare: 2 to 255.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_TEXTCLASS: int
    """Weight of the text (7.5.1.137).
    Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
    """
    Q_TEXTDISPLAY: int
    """How the start and end conditions combine (7.5.1.139).
    Bits: 1; 0: any condition; 1: all conditions.
    """
    D_TEXTDISPLAY: int
    """Where the text appears (7.5.1.31).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    M_MODETEXTDISPLAY: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
    Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
    15: no mode condition; spare: 3, 5, 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
    no level condition; spare: 6 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
    """
    L_TEXTDISPLAY: int
    """How far the text stays on display (7.5.1.54).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    T_TEXTDISPLAY: int
    """How long the text stays on display (7.5.1.152).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
    """
    M_MODETEXTDISPLAY_END: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
    Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
    15: no mode condition; spare: 3, 5, 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY_END: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
    no level condition; spare: 6 to 7.
    """
    NID_NTC_END: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
    """
    Q_TEXTCONFIRM: int
    """Whether the driver must acknowledge the text (7.5.1.138).
    Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
    """
    Q_CONFTEXTDISPLAY: int | None = None
    """What acknowledging does to the text (7.5.1.101.1).
    Bits: 1; 0: ends the display; 1: is one more end condition.
    Present if Q_TEXTCONFIRM != 0; otherwise None.
    """
    NID_TEXTMESSAGE: int | None = None
    """Which text the acknowledgement is for (7.5.1.98.1).
    Bits: 8.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_RBC: int | None = None
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    Q_TEXT: int
    """Which fixed text to show (7.5.1.136).
    Bits: 8; 0: level crossing not protected; 1: acknowledgement; spare: 2 to 255.
    """
    @property
    def Q_TEXTREPORT(self) -> int:
        """Whether the acknowledgement goes to an RBC (7.5.1.140).
        Derived: 1 if NID_TEXTMESSAGE is given, else 0.
        Present if Q_TEXTCONFIRM != 0; otherwise None.
        """

class FixedText74(Packet, kw_only=True):
    """Packet 74: Fixed text message (7.4.2.24). Sent by: balise, rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 74.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TEXTCLASS: Weight of the text (7.5.1.137).
            Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
        Q_TEXTDISPLAY: How the start and end conditions combine (7.5.1.139).
            Bits: 1; 0: any condition; 1: all conditions.
        D_TEXTDISPLAY: Where the text appears (7.5.1.31).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        M_MODETEXTDISPLAY: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
            / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
            PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
        M_LEVELTEXTDISPLAY: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
            condition; spare: 5 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
        L_TEXTDISPLAY: How far the text stays on display (7.5.1.54).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        T_TEXTDISPLAY: How long the text stays on display (7.5.1.152).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
        M_MODETEXTDISPLAY_END: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
            / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
            PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
        M_LEVELTEXTDISPLAY_END: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
            condition; spare: 5 to 7.
        NID_NTC_END: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
        Q_TEXTCONFIRM: Whether the driver must acknowledge the text (7.5.1.138).
            Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
        Q_CONFTEXTDISPLAY: What acknowledging does to the text (7.5.1.101.1).
            Bits: 1; 0: ends the display; 1: is one more end condition.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        Q_TEXTREPORT: Whether the acknowledgement goes to an RBC (7.5.1.140).
            Derived: 1 if NID_TEXTMESSAGE is given, else 0.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        NID_TEXTMESSAGE: Which text the acknowledgement is for (7.5.1.98.1).
            Bits: 8.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        Q_TEXT: Which fixed text to show (7.5.1.136).
            Bits: 8; 0: level crossing not protected; 1: acknowledgement; spare: 2 to 255.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_TEXTCLASS: int
    """Weight of the text (7.5.1.137).
    Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
    """
    Q_TEXTDISPLAY: int
    """How the start and end conditions combine (7.5.1.139).
    Bits: 1; 0: any condition; 1: all conditions.
    """
    D_TEXTDISPLAY: int
    """Where the text appears (7.5.1.31).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    M_MODETEXTDISPLAY: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
    / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
    PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
    condition; spare: 5 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
    """
    L_TEXTDISPLAY: int
    """How far the text stays on display (7.5.1.54).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    T_TEXTDISPLAY: int
    """How long the text stays on display (7.5.1.152).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
    """
    M_MODETEXTDISPLAY_END: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
    / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
    PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY_END: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
    condition; spare: 5 to 7.
    """
    NID_NTC_END: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
    """
    Q_TEXTCONFIRM: int
    """Whether the driver must acknowledge the text (7.5.1.138).
    Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
    """
    Q_CONFTEXTDISPLAY: int | None = None
    """What acknowledging does to the text (7.5.1.101.1).
    Bits: 1; 0: ends the display; 1: is one more end condition.
    Present if Q_TEXTCONFIRM != 0; otherwise None.
    """
    NID_TEXTMESSAGE: int | None = None
    """Which text the acknowledgement is for (7.5.1.98.1).
    Bits: 8.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_RBC: int | None = None
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    Q_TEXT: int
    """Which fixed text to show (7.5.1.136).
    Bits: 8; 0: level crossing not protected; 1: acknowledgement; spare: 2 to 255.
    """
    @property
    def Q_TEXTREPORT(self) -> int:
        """Whether the acknowledgement goes to an RBC (7.5.1.140).
        Derived: 1 if NID_TEXTMESSAGE is given, else 0.
        Present if Q_TEXTCONFIRM != 0; otherwise None.
        """

class FrmcsRbcTransitionOrder(Packet, kw_only=True):
    """Packet 31: RBC transition order, FRMCS only (7.4.2.7.1). Sent by: balise, rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 31.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_RBCTR: Where the next RBC takes over (7.5.1.21).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
        Q_SLEEPSESSION: What a sleeping on-board does with the order (7.5.1.131).
            Bits: 1; 0: ignore; 1: execute.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_RBCTR: int
    """Where the next RBC takes over (7.5.1.21).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_RBC: int
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    """
    Q_SLEEPSESSION: int
    """What a sleeping on-board does with the order (7.5.1.131).
    Bits: 1; 0: ignore; 1: execute.
    """

class FrmcsSessionManagement(Packet, kw_only=True):
    """Packet 32: Session management, FRMCS only (7.4.2.7.2). Sent by: balise, rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 32.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_RBC: What to do with the RBC session (7.5.1.127).
            Bits: 1; 0: terminate; 1: establish.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
        Q_SLEEPSESSION: What a sleeping on-board does with the order (7.5.1.131).
            Bits: 1; 0: ignore; 1: execute.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_RBC: int
    """What to do with the RBC session (7.5.1.127).
    Bits: 1; 0: terminate; 1: establish.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_RBC: int
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    """
    Q_SLEEPSESSION: int
    """What a sleeping on-board does with the order (7.5.1.131).
    Bits: 1; 0: ignore; 1: execute.
    """

class GenericLsMarker(Packet, kw_only=True):
    """Packet 181: Generic Limited Supervision function marker (7.4.2.37.4). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 181.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """

class GeographicalPosition(Packet, kw_only=True):
    """Packet 79: Geographical position (7.4.2.25). Sent by: balise, rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 79.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        references: A list of 1 to 32 KilometreReference, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    references: list[KilometreReference]
    """A list of 1 to 32 KilometreReference, counted by N_ITER."""

class Gradient(Element, kw_only=True):
    """One element of a list in GradientProfile (7.4.2.6).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_GRADIENT: Where the gradient changes, from the previous change (7.5.1.7).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_GDIR: Sign of the gradient (7.5.1.110).
            Bits: 1; 0: downhill; 1: uphill.
        G_A: Steepness, without its sign (7.5.1.37).
            Bits: 8; step: 1 ‰; range: 0 ‰ to 254 ‰; 255: end of profile.
    """
    D_GRADIENT: int
    """Where the gradient changes, from the previous change (7.5.1.7).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_GDIR: int
    """Sign of the gradient (7.5.1.110).
    Bits: 1; 0: downhill; 1: uphill.
    """
    G_A: int
    """Steepness, without its sign (7.5.1.37).
    Bits: 8; step: 1 ‰; range: 0 ‰ to 254 ‰; 255: end of profile.
    """

class GradientProfile(Packet, kw_only=True):
    """Packet 21: Gradient profile (7.4.2.6). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 21.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        gradients: A list of 1 to 32 Gradient, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    gradients: list[Gradient]
    """A list of 1 to 32 Gradient, counted by N_ITER."""

class GroupIdentity(Element, kw_only=True):
    """One element of a list in ShuntingAreaBalises (7.4.2.12), SrAuthorityBalises (7.4.2.16).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class InfillLocationReference(Packet, kw_only=True):
    """Packet 136: Infill location reference (7.4.2.32). Sent by: balise, loop, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 136.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class KilometreReference(Element, kw_only=True):
    """One element of a list in GeographicalPosition (7.4.2.25).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
        D_POSOFF: Where the kilometre reference lies, from its balise group (7.5.1.20).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_MPOSITION: How kilometres count against the group's nominal direction (7.5.1.120).
            Bits: 1; 0: opposite; 1: same.
        M_POSITION: Line kilometre at the reference (7.5.1.76).
            Bits: 24; step: 1 m; range: 0 m to 9999999 m; 16777215: stop calculating; spare: 10000000 to
            16777214.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    D_POSOFF: int
    """Where the kilometre reference lies, from its balise group (7.5.1.20).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_MPOSITION: int
    """How kilometres count against the group's nominal direction (7.5.1.120).
    Bits: 1; 0: opposite; 1: same.
    """
    M_POSITION: int
    """Line kilometre at the reference (7.5.1.76).
    Bits: 24; step: 1 m; range: 0 m to 9999999 m; 16777215: stop calculating; spare: 10000000 to
    16777214.
    """
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class KrStep(Element, kw_only=True):
    """One element of a list in NationalValues (7.4.2.1.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        L_NVKRINT: Train length from which a Kr step holds (7.5.1.48.1).
            Bits: 5; 0: 0 m; 1: 25 m; 2: 50 m; 3: 75 m; 4: 100 m; 5: 150 m; 6: 200 m; 7: 300 m; 8: 400 m; 9: 500
            m; 10: 600 m; 11: 700 m; 12: 800 m; 13: 900 m; 14: 1000 m; 15: 1100 m; 16: 1200 m; 17: 1300 m; 18:
            1400 m; 19: 1500 m; 20: 1600 m; 21: 1700 m; 22: 1800 m; 23: 1900 m; 24: 2000 m; 25: 2100 m; 26: 2200
            m; 27: 2300 m; 28: 2400 m; 29: 2500 m; 30: 2600 m; 31: 2700 m.
        M_NVKRINT: Kr_int, the factor for train length (7.5.1.75.2).
            Bits: 5; step: 0.05; range: 0 to 1.55.
    """
    L_NVKRINT: int
    """Train length from which a Kr step holds (7.5.1.48.1).
    Bits: 5; 0: 0 m; 1: 25 m; 2: 50 m; 3: 75 m; 4: 100 m; 5: 150 m; 6: 200 m; 7: 300 m; 8: 400 m; 9: 500
    m; 10: 600 m; 11: 700 m; 12: 800 m; 13: 900 m; 14: 1000 m; 15: 1100 m; 16: 1200 m; 17: 1300 m; 18:
    1400 m; 19: 1500 m; 20: 1600 m; 21: 1700 m; 22: 1800 m; 23: 1900 m; 24: 2000 m; 25: 2100 m; 26: 2200
    m; 27: 2300 m; 28: 2400 m; 29: 2500 m; 30: 2600 m; 31: 2700 m.
    """
    M_NVKRINT: int
    """Kr_int, the factor for train length (7.5.1.75.2).
    Bits: 5; step: 0.05; range: 0 to 1.55.
    """

class KvSet(Element, kw_only=True):
    """One element of a list in NationalValues (7.4.2.1.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_NVKVINTSET: Trains that the Kv set is for (7.5.1.123.4).
            Bits: 2; 0: freight; 1: passenger; spare: 2 to 3.
        A_NVP12: Deceleration up to which the first passenger Kv set holds (7.5.0.4).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3.15 m/s².
            Present if Q_NVKVINTSET = 1; otherwise None.
        A_NVP23: Deceleration from which the second passenger Kv set holds (7.5.0.5).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3.15 m/s².
            Present if Q_NVKVINTSET = 1; otherwise None.
        steps: A list of 1 to 32 KvStep, counted by N_ITER.
    """
    Q_NVKVINTSET: int
    """Trains that the Kv set is for (7.5.1.123.4).
    Bits: 2; 0: freight; 1: passenger; spare: 2 to 3.
    """
    A_NVP12: int | None = None
    """Deceleration up to which the first passenger Kv set holds (7.5.0.4).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3.15 m/s².
    Present if Q_NVKVINTSET = 1; otherwise None.
    """
    A_NVP23: int | None = None
    """Deceleration from which the second passenger Kv set holds (7.5.0.5).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3.15 m/s².
    Present if Q_NVKVINTSET = 1; otherwise None.
    """
    steps: list[KvStep]
    """A list of 1 to 32 KvStep, counted by N_ITER."""

class KvStep(Element, kw_only=True):
    """One element of a list in NationalValues (7.4.2.1.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        V_NVKVINT: Speed from which a Kv step holds (7.5.1.161.1).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        M_NVKVINT: Kv_int, the factor for speed (7.5.1.75.4).
            Bits: 7; step: 0.02; range: 0 to 2.54.
        M_NVKVINT_P23: Kv_int, the factor for speed (7.5.1.75.4).
            Bits: 7; step: 0.02; range: 0 to 2.54.
            Present if Q_NVKVINTSET = 1; otherwise None.
    """
    V_NVKVINT: int
    """Speed from which a Kv step holds (7.5.1.161.1).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    M_NVKVINT: int
    """Kv_int, the factor for speed (7.5.1.75.4).
    Bits: 7; step: 0.02; range: 0 to 2.54.
    """
    M_NVKVINT_P23: int | None = None
    """Kv_int, the factor for speed (7.5.1.75.4).
    Bits: 7; step: 0.02; range: 0 to 2.54.
    Present if Q_NVKVINTSET = 1; otherwise None.
    """

class Level1MovementAuthority(Packet, kw_only=True):
    """Packet 12: Level 1 movement authority (7.4.2.3). Sent by: balise, loop, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 12.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        V_MAIN: Speed that the signal allows (7.5.1.158).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 0: trip order; spare: 121 to 127.
        V_EMA: Target speed at the end of the authority (7.5.1.157).
            Bits: 7; also called: V_LOA; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        T_EMA: How long the target speed holds (7.5.1.146).
            Bits: 10; also called: T_LOA; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
        sections: A list of 0 to 31 Section, counted by N_ITER.
        L_ENDSECTION: Extent of the authority's last section (7.5.1.45).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_SECTIONTIMER: Whether the section has a timer (7.5.1.130).
            Derived: 1 if T_SECTIONTIMER is given, else 0.
        T_SECTIONTIMER: How long the section holds (7.5.1.151).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_SECTIONTIMER = 1; otherwise None.
        D_SECTIONTIMERSTOPLOC: How far into the section its timer stops (7.5.1.24).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_SECTIONTIMER = 1; otherwise None.
        Q_ENDTIMER: Whether an end section timer is given (7.5.1.108).
            Derived: 1 if T_ENDTIMER is given, else 0.
        T_ENDTIMER: How long the end section holds once its timer starts (7.5.1.145).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_ENDTIMER = 1; otherwise None.
        D_ENDTIMERSTARTLOC: How far before the end of authority the end section timer starts (7.5.1.6).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_ENDTIMER = 1; otherwise None.
        Q_DANGERPOINT: Whether a danger point is given (7.5.1.102).
            Derived: 1 if D_DP is given, else 0.
        D_DP: How far the danger point lies beyond the end of authority (7.5.1.4).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_DANGERPOINT = 1; otherwise None.
        V_RELEASEDP: Release speed towards the danger point (7.5.1.168).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
            spare: 121 to 125.
            Present if Q_DANGERPOINT = 1; otherwise None.
        Q_OVERLAP: Whether an overlap is given (7.5.1.126).
            Derived: 1 if D_STARTOL is given, else 0.
        D_STARTOL: How far before the end of authority the overlap timer starts (7.5.1.26).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_OVERLAP = 1; otherwise None.
        T_OL: How long the overlap holds once its timer starts (7.5.1.150).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_OVERLAP = 1; otherwise None.
        D_OL: How far the overlap reaches beyond the end of authority (7.5.1.19).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_OVERLAP = 1; otherwise None.
        V_RELEASEOL: Release speed into the overlap (7.5.1.169).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
            spare: 121 to 125.
            Present if Q_OVERLAP = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    V_MAIN: int
    """Speed that the signal allows (7.5.1.158).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 0: trip order; spare: 121 to 127.
    """
    V_EMA: int
    """Target speed at the end of the authority (7.5.1.157).
    Bits: 7; also called: V_LOA; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    T_EMA: int
    """How long the target speed holds (7.5.1.146).
    Bits: 10; also called: T_LOA; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    """
    sections: list[Section] = ...
    """A list of 0 to 31 Section, counted by N_ITER."""
    L_ENDSECTION: int
    """Extent of the authority's last section (7.5.1.45).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    T_SECTIONTIMER: int | None = None
    """How long the section holds (7.5.1.151).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    D_SECTIONTIMERSTOPLOC: int | None = None
    """How far into the section its timer stops (7.5.1.24).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    T_ENDTIMER: int | None = None
    """How long the end section holds once its timer starts (7.5.1.145).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_ENDTIMER = 1; otherwise None.
    """
    D_ENDTIMERSTARTLOC: int | None = None
    """How far before the end of authority the end section timer starts (7.5.1.6).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_ENDTIMER = 1; otherwise None.
    """
    D_DP: int | None = None
    """How far the danger point lies beyond the end of authority (7.5.1.4).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_DANGERPOINT = 1; otherwise None.
    """
    V_RELEASEDP: int | None = None
    """Release speed towards the danger point (7.5.1.168).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
    spare: 121 to 125.
    Present if Q_DANGERPOINT = 1; otherwise None.
    """
    D_STARTOL: int | None = None
    """How far before the end of authority the overlap timer starts (7.5.1.26).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    T_OL: int | None = None
    """How long the overlap holds once its timer starts (7.5.1.150).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    D_OL: int | None = None
    """How far the overlap reaches beyond the end of authority (7.5.1.19).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    V_RELEASEOL: int | None = None
    """Release speed into the overlap (7.5.1.169).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
    spare: 121 to 125.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    @property
    def Q_SECTIONTIMER(self) -> int:
        """Whether the section has a timer (7.5.1.130).
        Derived: 1 if T_SECTIONTIMER is given, else 0.
        """
    @property
    def Q_ENDTIMER(self) -> int:
        """Whether an end section timer is given (7.5.1.108).
        Derived: 1 if T_ENDTIMER is given, else 0.
        """
    @property
    def Q_DANGERPOINT(self) -> int:
        """Whether a danger point is given (7.5.1.102).
        Derived: 1 if D_DP is given, else 0.
        """
    @property
    def Q_OVERLAP(self) -> int:
        """Whether an overlap is given (7.5.1.126).
        Derived: 1 if D_STARTOL is given, else 0.
        """

class Level2MovementAuthority(Packet, kw_only=True):
    """Packet 15: Level 2/3 movement authority (7.4.2.4). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 15.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        V_EMA: Target speed at the end of the authority (7.5.1.157).
            Bits: 7; also called: V_LOA; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        T_EMA: How long the target speed holds (7.5.1.146).
            Bits: 10; also called: T_LOA; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
        sections: A list of 0 to 31 Section, counted by N_ITER.
        L_ENDSECTION: Extent of the authority's last section (7.5.1.45).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_SECTIONTIMER: Whether the section has a timer (7.5.1.130).
            Derived: 1 if T_SECTIONTIMER is given, else 0.
        T_SECTIONTIMER: How long the section holds (7.5.1.151).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_SECTIONTIMER = 1; otherwise None.
        D_SECTIONTIMERSTOPLOC: How far into the section its timer stops (7.5.1.24).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_SECTIONTIMER = 1; otherwise None.
        Q_ENDTIMER: Whether an end section timer is given (7.5.1.108).
            Derived: 1 if T_ENDTIMER is given, else 0.
        T_ENDTIMER: How long the end section holds once its timer starts (7.5.1.145).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_ENDTIMER = 1; otherwise None.
        D_ENDTIMERSTARTLOC: How far before the end of authority the end section timer starts (7.5.1.6).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_ENDTIMER = 1; otherwise None.
        Q_DANGERPOINT: Whether a danger point is given (7.5.1.102).
            Derived: 1 if D_DP is given, else 0.
        D_DP: How far the danger point lies beyond the end of authority (7.5.1.4).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_DANGERPOINT = 1; otherwise None.
        V_RELEASEDP: Release speed towards the danger point (7.5.1.168).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
            spare: 121 to 125.
            Present if Q_DANGERPOINT = 1; otherwise None.
        Q_OVERLAP: Whether an overlap is given (7.5.1.126).
            Derived: 1 if D_STARTOL is given, else 0.
        D_STARTOL: How far before the end of authority the overlap timer starts (7.5.1.26).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_OVERLAP = 1; otherwise None.
        T_OL: How long the overlap holds once its timer starts (7.5.1.150).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_OVERLAP = 1; otherwise None.
        D_OL: How far the overlap reaches beyond the end of authority (7.5.1.19).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_OVERLAP = 1; otherwise None.
        V_RELEASEOL: Release speed into the overlap (7.5.1.169).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
            spare: 121 to 125.
            Present if Q_OVERLAP = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    V_EMA: int
    """Target speed at the end of the authority (7.5.1.157).
    Bits: 7; also called: V_LOA; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    T_EMA: int
    """How long the target speed holds (7.5.1.146).
    Bits: 10; also called: T_LOA; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    """
    sections: list[Section] = ...
    """A list of 0 to 31 Section, counted by N_ITER."""
    L_ENDSECTION: int
    """Extent of the authority's last section (7.5.1.45).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    T_SECTIONTIMER: int | None = None
    """How long the section holds (7.5.1.151).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    D_SECTIONTIMERSTOPLOC: int | None = None
    """How far into the section its timer stops (7.5.1.24).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    T_ENDTIMER: int | None = None
    """How long the end section holds once its timer starts (7.5.1.145).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_ENDTIMER = 1; otherwise None.
    """
    D_ENDTIMERSTARTLOC: int | None = None
    """How far before the end of authority the end section timer starts (7.5.1.6).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_ENDTIMER = 1; otherwise None.
    """
    D_DP: int | None = None
    """How far the danger point lies beyond the end of authority (7.5.1.4).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_DANGERPOINT = 1; otherwise None.
    """
    V_RELEASEDP: int | None = None
    """Release speed towards the danger point (7.5.1.168).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
    spare: 121 to 125.
    Present if Q_DANGERPOINT = 1; otherwise None.
    """
    D_STARTOL: int | None = None
    """How far before the end of authority the overlap timer starts (7.5.1.26).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    T_OL: int | None = None
    """How long the overlap holds once its timer starts (7.5.1.150).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    D_OL: int | None = None
    """How far the overlap reaches beyond the end of authority (7.5.1.19).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    V_RELEASEOL: int | None = None
    """Release speed into the overlap (7.5.1.169).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 126: calculated on board; 127: national value;
    spare: 121 to 125.
    Present if Q_OVERLAP = 1; otherwise None.
    """
    @property
    def Q_SECTIONTIMER(self) -> int:
        """Whether the section has a timer (7.5.1.130).
        Derived: 1 if T_SECTIONTIMER is given, else 0.
        """
    @property
    def Q_ENDTIMER(self) -> int:
        """Whether an end section timer is given (7.5.1.108).
        Derived: 1 if T_ENDTIMER is given, else 0.
        """
    @property
    def Q_DANGERPOINT(self) -> int:
        """Whether a danger point is given (7.5.1.102).
        Derived: 1 if D_DP is given, else 0.
        """
    @property
    def Q_OVERLAP(self) -> int:
        """Whether an overlap is given (7.5.1.126).
        Derived: 1 if D_STARTOL is given, else 0.
        """

class LevelCrossing(Packet, kw_only=True):
    """Packet 88: Level crossing (7.4.2.26.1). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 88.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        NID_LX: Which level crossing is meant (7.5.1.90.2).
            Bits: 8; 0 to 126: from balise, loop or RIU; 127 to 255: from RBC.
        D_LX: Where the level crossing begins (7.5.1.13.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_LX: Extent of the level crossing (7.5.1.46.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_LXSTATUS: State of the level crossing (7.5.1.118.1).
            Bits: 1; 0: protected; 1: not protected.
        V_LX: Speed over the unprotected crossing (7.5.1.157.1).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
            Present if Q_LXSTATUS = 1; otherwise None.
        Q_STOPLX: Whether the train must stop before the crossing (7.5.1.134.1).
            Bits: 1; 0: no stop; 1: stop.
            Present if Q_LXSTATUS = 1; otherwise None.
        L_STOPLX: Extent of the stopping area before the level crossing (7.5.1.51.1).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_LXSTATUS = 1 and Q_STOPLX = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    NID_LX: int
    """Which level crossing is meant (7.5.1.90.2).
    Bits: 8; 0 to 126: from balise, loop or RIU; 127 to 255: from RBC.
    """
    D_LX: int
    """Where the level crossing begins (7.5.1.13.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_LX: int
    """Extent of the level crossing (7.5.1.46.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_LXSTATUS: int
    """State of the level crossing (7.5.1.118.1).
    Bits: 1; 0: protected; 1: not protected.
    """
    V_LX: int | None = None
    """Speed over the unprotected crossing (7.5.1.157.1).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    Present if Q_LXSTATUS = 1; otherwise None.
    """
    Q_STOPLX: int | None = None
    """Whether the train must stop before the crossing (7.5.1.134.1).
    Bits: 1; 0: no stop; 1: stop.
    Present if Q_LXSTATUS = 1; otherwise None.
    """
    L_STOPLX: int | None = None
    """Extent of the stopping area before the level crossing (7.5.1.51.1).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_LXSTATUS = 1 and Q_STOPLX = 1; otherwise None.
    """

class LevelTransitionInformation(Packet, kw_only=True):
    """Packet 9: Level 2/3 transition information (7.4.3.4.2). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 9.
        NID_LTRBG: Balise group at the border to level 2 or 3 (7.5.1.90.1).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits).
    """
    NID_LTRBG: int
    """Balise group at the border to level 2 or 3 (7.5.1.90.1).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits).
    """

class LevelTransitionOrder(Packet, kw_only=True):
    """Packet 41: Level transition order (7.4.2.9). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 41.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_LEVELTR: Where the level changes (7.5.1.9).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: now.
        levels: A list of 1 to 32 OrderedLevel, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_LEVELTR: int
    """Where the level changes (7.5.1.9).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: now.
    """
    levels: list[OrderedLevel]
    """A list of 1 to 32 OrderedLevel, counted by N_ITER."""

class Link(Element, kw_only=True):
    """One element of a list in Linking (7.4.2.2).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_LINK: Where the linked group lies, from the previous one (7.5.1.10).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
        Q_LINKORIENTATION: Direction in which the linked group will be passed (7.5.1.116).
            Bits: 1; 0: reverse; 1: nominal.
        Q_LINKREACTION: What happens when the linked group fails (7.5.1.117).
            Bits: 2; 0: train trip; 1: service brake; 2: no reaction; spare: 3.
        Q_LOCACC: How far the group may lie to either side of its stated place (7.5.1.115).
            Bits: 6; step: 1 m; range: 0 m to 63 m.
    """
    D_LINK: int
    """Where the linked group lies, from the previous one (7.5.1.10).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    Q_LINKORIENTATION: int
    """Direction in which the linked group will be passed (7.5.1.116).
    Bits: 1; 0: reverse; 1: nominal.
    """
    Q_LINKREACTION: int
    """What happens when the linked group fails (7.5.1.117).
    Bits: 2; 0: train trip; 1: service brake; 2: no reaction; spare: 3.
    """
    Q_LOCACC: int
    """How far the group may lie to either side of its stated place (7.5.1.115).
    Bits: 6; step: 1 m; range: 0 m to 63 m.
    """
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class Linking(Packet, kw_only=True):
    """Packet 5: Linking (7.4.2.2). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 5.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        links: A list of 1 to 32 Link, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    links: list[Link]
    """A list of 1 to 32 Link, counted by N_ITER."""

class LssmaToggleOrder(Packet, kw_only=True):
    """Packet 180: LSSMA display toggle order (7.4.2.37.3). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 180.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_LSSMA: Whether to show the lowest speed within the authority (7.5.1.118.0).
            Bits: 1; 0: off; 1: on.
        T_LSSMA: Wait before the lowest speed is shown (7.5.1.144.1).
            Bits: 8; step: 1 s; range: 0 s to 255 s.
            Present if Q_LSSMA = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_LSSMA: int
    """Whether to show the lowest speed within the authority (7.5.1.118.0).
    Bits: 1; 0: off; 1: on.
    """
    T_LSSMA: int | None = None
    """Wait before the lowest speed is shown (7.5.1.144.1).
    Bits: 8; step: 1 s; range: 0 s to 255 s.
    Present if Q_LSSMA = 1; otherwise None.
    """

class MaRequestParameters(Packet, kw_only=True):
    """Packet 57: Movement authority request parameters (7.4.2.14). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 57.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        T_MAR: How early before braking to ask for an authority (7.5.1.147).
            Bits: 8; step: 1 s; range: 0 s to 254 s; 255: no request.
        T_TIMEOUTRQST: How early before a timer ends to ask for an authority (7.5.1.153).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no request.
        T_CYCRQST: Period of repeated authority requests (7.5.1.144).
            Bits: 8; step: 1 s; range: 0 s to 254 s; 255: no repetition.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    T_MAR: int
    """How early before braking to ask for an authority (7.5.1.147).
    Bits: 8; step: 1 s; range: 0 s to 254 s; 255: no request.
    """
    T_TIMEOUTRQST: int
    """How early before a timer ends to ask for an authority (7.5.1.153).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no request.
    """
    T_CYCRQST: int
    """Period of repeated authority requests (7.5.1.144).
    Bits: 8; step: 1 s; range: 0 s to 254 s; 255: no repetition.
    """

class MetalMass(Element, kw_only=True):
    """One element of a list in BigMetalMasses (7.4.2.19).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_TRACKCOND: Where the track condition begins, from the previous one (7.5.1.33).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TRACKCOND: Extent of the track condition (7.5.1.55).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    D_TRACKCOND: int
    """Where the track condition begins, from the previous one (7.5.1.33).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TRACKCOND: int
    """Extent of the track condition (7.5.1.55).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ModeArea(Element, kw_only=True):
    """One element of a list in ModeProfile (7.4.2.26).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_MAMODE: Where the mode area begins, from the previous one (7.5.1.14).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_MAMODE: Mode ordered for the area (7.5.1.70).
            Bits: 2; 0: On Sight / OS; 1: Shunting / SH; 2: Limited Supervision / LS; spare: 3.
        V_MAMODE: Speed in the mode area (7.5.1.159).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: national value; spare: 121 to 126.
        L_MAMODE: Extent of the mode area (7.5.1.47).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        L_ACKMAMODE: How far before the mode area the driver is asked to acknowledge (7.5.1.40).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_MAMODE: Where the supervised location comes from (7.5.1.118.2).
            Bits: 1; 0: SvL from the authority; 1: SvL at the start of the area.
    """
    D_MAMODE: int
    """Where the mode area begins, from the previous one (7.5.1.14).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_MAMODE: int
    """Mode ordered for the area (7.5.1.70).
    Bits: 2; 0: On Sight / OS; 1: Shunting / SH; 2: Limited Supervision / LS; spare: 3.
    """
    V_MAMODE: int
    """Speed in the mode area (7.5.1.159).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: national value; spare: 121 to 126.
    """
    L_MAMODE: int
    """Extent of the mode area (7.5.1.47).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    L_ACKMAMODE: int
    """How far before the mode area the driver is asked to acknowledge (7.5.1.40).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_MAMODE: int
    """Where the supervised location comes from (7.5.1.118.2).
    Bits: 1; 0: SvL from the authority; 1: SvL at the start of the area.
    """

class ModeAreaV1(Element, kw_only=True):
    """One element of a list in ModeProfileV1 (6.5.1.5.18).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        D_MAMODE: Where the mode area begins, from the previous one (7.5.1.14).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_MAMODE: Mode ordered for the area (6.5.1.5.28).
            Bits: 2; 0: On Sight / OS; 1: Shunting / SH; spare: 2 to 3.
        V_MAMODE: Speed in the mode area (7.5.1.159).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: national value; spare: 121 to 126.
        L_MAMODE: Extent of the mode area (7.5.1.47).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        L_ACKMAMODE: How far before the mode area the driver is asked to acknowledge (7.5.1.40).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    D_MAMODE: int
    """Where the mode area begins, from the previous one (7.5.1.14).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_MAMODE: int
    """Mode ordered for the area (6.5.1.5.28).
    Bits: 2; 0: On Sight / OS; 1: Shunting / SH; spare: 2 to 3.
    """
    V_MAMODE: int
    """Speed in the mode area (7.5.1.159).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: national value; spare: 121 to 126.
    """
    L_MAMODE: int
    """Extent of the mode area (7.5.1.47).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    L_ACKMAMODE: int
    """How far before the mode area the driver is asked to acknowledge (7.5.1.40).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ModeProfile(Packet, kw_only=True):
    """Packet 80: Mode profile (7.4.2.26). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 80.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        areas: A list of 1 to 32 ModeArea, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    areas: list[ModeArea]
    """A list of 1 to 32 ModeArea, counted by N_ITER."""

class ModeProfileV1(Packet, kw_only=True):
    """Packet 80: Mode profile (6.5.1.5.18). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 80.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        areas: A list of 1 to 32 ModeAreaV1, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    areas: list[ModeAreaV1]
    """A list of 1 to 32 ModeAreaV1, counted by N_ITER."""

class NationalSystem(Element, kw_only=True):
    """One element of a list in TrainData (7.4.3.5).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
    """
    NID_NTC: int
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    """

class NationalValues(Packet, kw_only=True):
    """Packet 3: National values (7.4.2.1.1). Sent by: balise, rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 3.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_VALIDNV: Where the national values take effect (7.5.1.36).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: now.
        regions: A list of 1 to 32 Region, counted by N_ITER.
        V_NVSHUNT: Ceiling in Shunting (7.5.1.165).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVSTFF: Ceiling in Staff Responsible (7.5.1.166).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVONSIGHT: Ceiling in On Sight (7.5.1.162).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVLIMSUPERV: Ceiling in Limited Supervision (7.5.1.161.2).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVUNFIT: Ceiling in Unfitted (7.5.1.167).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVREL: National release speed (7.5.1.164).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        D_NVROLL: How far the train may roll before it is braked (7.5.1.17).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        Q_NVSBTSMPERM: Whether the service brake may be used towards a target (7.5.1.124).
            Bits: 1; also called: Q_NVSRBKTRG; 0: no; 1: yes.
        Q_NVEMRRLS: When the emergency brake is released (7.5.1.123).
            Bits: 1; 0: at standstill; 1: at permitted speed.
        Q_NVGUIPERM: Whether the guidance curve may be used (7.5.1.123.1).
            Bits: 1; 0: no; 1: yes.
        Q_NVSBFBPERM: Whether service brake feedback may be used (7.5.1.123.6).
            Bits: 1; 0: no; 1: yes.
        Q_NVINHSMICPERM: Whether speed inaccuracy may be left out of the EBI (7.5.1.123.2).
            Bits: 1; 0: no; 1: yes.
        V_NVALLOWOVTRP: Speed up to which override may be selected (7.5.1.161).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVSUPOVTRP: Ceiling during an override (7.5.1.163).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        D_NVOVTRP: How far an override lasts (7.5.1.15).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        T_NVOVTRP: How long an override lasts (7.5.1.149).
            Bits: 8; step: 1 s; range: 0 s to 255 s.
        D_NVPOTRP: How far the train may set back in Post Trip (7.5.1.16).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_NVCONTACT: What happens when T_NVCONTACT runs out (7.5.1.74).
            Bits: 2; 0: train trip; 1: service brake; 2: no reaction; spare: 3.
        T_NVCONTACT: Longest radio silence (7.5.1.148).
            Bits: 8; step: 1 s; range: 0 s to 254 s; 255: infinite / ∞.
        M_NVDERUN: Whether the driver ID may be changed on the move (7.5.1.75).
            Bits: 1; 0: no; 1: yes.
        D_NVSTFF: How far the train may run in Staff Responsible by default (7.5.1.18).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        Q_NVDRIVER_ADHES: Whether the driver may declare slippery rail (7.5.1.122).
            Bits: 1; 0: no; 1: yes.
        A_NVMAXREDADH1: Deceleration cap on slippery rail: passenger train in P with adhesion-free brakes (7.5.0.1).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
            time to indication; 63: no limit.
        A_NVMAXREDADH2: Deceleration cap on slippery rail: passenger train in P without adhesion-free brakes (7.5.0.2).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
            time to indication; 63: no limit.
        A_NVMAXREDADH3: Deceleration cap on slippery rail: freight train in P or G (7.5.0.3).
            Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
            time to indication; 63: no limit.
        Q_NVLOCACC: Location accuracy of groups that linking does not describe (7.5.1.123.5).
            Bits: 6; step: 1 m; range: 0 m to 63 m.
        M_NVAVADH: Share of the wet-rail loss that may be disregarded (7.5.1.73.1).
            Bits: 5; step: 0.05; range: 0 to 1; spare: 21 to 31.
        M_NVEBCL: Confidence demanded of the emergency brake on dry rail (7.5.1.75.1).
            Bits: 4; 0: 50 %; 1: 90 %; 2: 99 %; 3: 99.9 %; 4: 99.99 %; 5: 99.999 %; 6: 99.9999 %; 7: 99.99999 %;
            8: 99.999999 %; 9: 99.9999999 %; spare: 10 to 15.
        Q_NVKINT: Whether integrated correction factors are given (7.5.1.123.3).
            Derived: 1 if kv_sets is given, else 0.
        kv_sets: A list of 1 to 32 KvSet, counted by N_ITER.
            Present if Q_NVKINT = 1; otherwise empty.
        kr_steps: A list of 1 to 32 KrStep, counted by N_ITER.
            Present if Q_NVKINT = 1; otherwise empty.
        M_NVKTINT: Kt_int, the factor for brake build-up time (7.5.1.75.3).
            Bits: 5; step: 0.05; range: 0 to 1.55.
            Present if Q_NVKINT = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_VALIDNV: int
    """Where the national values take effect (7.5.1.36).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: now.
    """
    regions: list[Region]
    """A list of 1 to 32 Region, counted by N_ITER."""
    V_NVSHUNT: int
    """Ceiling in Shunting (7.5.1.165).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVSTFF: int
    """Ceiling in Staff Responsible (7.5.1.166).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVONSIGHT: int
    """Ceiling in On Sight (7.5.1.162).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVLIMSUPERV: int
    """Ceiling in Limited Supervision (7.5.1.161.2).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVUNFIT: int
    """Ceiling in Unfitted (7.5.1.167).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVREL: int
    """National release speed (7.5.1.164).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    D_NVROLL: int
    """How far the train may roll before it is braked (7.5.1.17).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    Q_NVSBTSMPERM: int
    """Whether the service brake may be used towards a target (7.5.1.124).
    Bits: 1; also called: Q_NVSRBKTRG; 0: no; 1: yes.
    """
    Q_NVEMRRLS: int
    """When the emergency brake is released (7.5.1.123).
    Bits: 1; 0: at standstill; 1: at permitted speed.
    """
    Q_NVGUIPERM: int
    """Whether the guidance curve may be used (7.5.1.123.1).
    Bits: 1; 0: no; 1: yes.
    """
    Q_NVSBFBPERM: int
    """Whether service brake feedback may be used (7.5.1.123.6).
    Bits: 1; 0: no; 1: yes.
    """
    Q_NVINHSMICPERM: int
    """Whether speed inaccuracy may be left out of the EBI (7.5.1.123.2).
    Bits: 1; 0: no; 1: yes.
    """
    V_NVALLOWOVTRP: int
    """Speed up to which override may be selected (7.5.1.161).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVSUPOVTRP: int
    """Ceiling during an override (7.5.1.163).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    D_NVOVTRP: int
    """How far an override lasts (7.5.1.15).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    T_NVOVTRP: int
    """How long an override lasts (7.5.1.149).
    Bits: 8; step: 1 s; range: 0 s to 255 s.
    """
    D_NVPOTRP: int
    """How far the train may set back in Post Trip (7.5.1.16).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_NVCONTACT: int
    """What happens when T_NVCONTACT runs out (7.5.1.74).
    Bits: 2; 0: train trip; 1: service brake; 2: no reaction; spare: 3.
    """
    T_NVCONTACT: int
    """Longest radio silence (7.5.1.148).
    Bits: 8; step: 1 s; range: 0 s to 254 s; 255: infinite / ∞.
    """
    M_NVDERUN: int
    """Whether the driver ID may be changed on the move (7.5.1.75).
    Bits: 1; 0: no; 1: yes.
    """
    D_NVSTFF: int
    """How far the train may run in Staff Responsible by default (7.5.1.18).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    Q_NVDRIVER_ADHES: int
    """Whether the driver may declare slippery rail (7.5.1.122).
    Bits: 1; 0: no; 1: yes.
    """
    A_NVMAXREDADH1: int
    """Deceleration cap on slippery rail: passenger train in P with adhesion-free brakes (7.5.0.1).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
    time to indication; 63: no limit.
    """
    A_NVMAXREDADH2: int
    """Deceleration cap on slippery rail: passenger train in P without adhesion-free brakes (7.5.0.2).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
    time to indication; 63: no limit.
    """
    A_NVMAXREDADH3: int
    """Deceleration cap on slippery rail: freight train in P or G (7.5.0.3).
    Bits: 6; step: 0.05 m/s²; range: 0 m/s² to 3 m/s²; 61: no limit, show target; 62: no limit, show
    time to indication; 63: no limit.
    """
    Q_NVLOCACC: int
    """Location accuracy of groups that linking does not describe (7.5.1.123.5).
    Bits: 6; step: 1 m; range: 0 m to 63 m.
    """
    M_NVAVADH: int
    """Share of the wet-rail loss that may be disregarded (7.5.1.73.1).
    Bits: 5; step: 0.05; range: 0 to 1; spare: 21 to 31.
    """
    M_NVEBCL: int
    """Confidence demanded of the emergency brake on dry rail (7.5.1.75.1).
    Bits: 4; 0: 50 %; 1: 90 %; 2: 99 %; 3: 99.9 %; 4: 99.99 %; 5: 99.999 %; 6: 99.9999 %; 7: 99.99999 %;
    8: 99.999999 %; 9: 99.9999999 %; spare: 10 to 15.
    """
    kv_sets: list[KvSet] = ...
    """A list of 1 to 32 KvSet, counted by N_ITER.
    Present if Q_NVKINT = 1; otherwise empty.
    """
    kr_steps: list[KrStep] = ...
    """A list of 1 to 32 KrStep, counted by N_ITER.
    Present if Q_NVKINT = 1; otherwise empty.
    """
    M_NVKTINT: int | None = None
    """Kt_int, the factor for brake build-up time (7.5.1.75.3).
    Bits: 5; step: 0.05; range: 0 to 1.55.
    Present if Q_NVKINT = 1; otherwise None.
    """
    @property
    def Q_NVKINT(self) -> int:
        """Whether integrated correction factors are given (7.5.1.123.3).
        Derived: 1 if kv_sets is given, else 0.
        """

class NationalValuesV1(Packet, kw_only=True):
    """Packet 3: National values (6.5.1.5.4). Sent by: balise, rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 3.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_VALIDNV: Where the national values take effect (6.5.1.5.26).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        regions: A list of 0 to 31 Region, counted by N_ITER.
        V_NVSHUNT: Ceiling in Shunting (7.5.1.165).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVSTFF: Ceiling in Staff Responsible (7.5.1.166).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVONSIGHT: Ceiling in On Sight (7.5.1.162).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVUNFIT: Ceiling in Unfitted (7.5.1.167).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVREL: National release speed (7.5.1.164).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        D_NVROLL: How far the train may roll before it is braked (7.5.1.17).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        Q_NVSBTSMPERM: Whether the service brake may be used towards a target (7.5.1.124).
            Bits: 1; also called: Q_NVSRBKTRG; 0: no; 1: yes.
        Q_NVEMRRLS: When the emergency brake is released (7.5.1.123).
            Bits: 1; 0: at standstill; 1: at permitted speed.
        V_NVALLOWOVTRP: Speed up to which override may be selected (7.5.1.161).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        V_NVSUPOVTRP: Ceiling during an override (7.5.1.163).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        D_NVOVTRP: How far an override lasts (7.5.1.15).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        T_NVOVTRP: How long an override lasts (7.5.1.149).
            Bits: 8; step: 1 s; range: 0 s to 255 s.
        D_NVPOTRP: How far the train may set back in Post Trip (7.5.1.16).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_NVCONTACT: What happens when T_NVCONTACT runs out (7.5.1.74).
            Bits: 2; 0: train trip; 1: service brake; 2: no reaction; spare: 3.
        T_NVCONTACT: Longest radio silence (7.5.1.148).
            Bits: 8; step: 1 s; range: 0 s to 254 s; 255: infinite / ∞.
        M_NVDERUN: Whether the driver ID may be changed on the move (7.5.1.75).
            Bits: 1; 0: no; 1: yes.
        D_NVSTFF: How far the train may run in Staff Responsible by default (7.5.1.18).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        Q_NVDRIVER_ADHES: Whether the driver may declare slippery rail (7.5.1.122).
            Bits: 1; 0: no; 1: yes.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_VALIDNV: int
    """Where the national values take effect (6.5.1.5.26).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    regions: list[Region] = ...
    """A list of 0 to 31 Region, counted by N_ITER."""
    V_NVSHUNT: int
    """Ceiling in Shunting (7.5.1.165).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVSTFF: int
    """Ceiling in Staff Responsible (7.5.1.166).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVONSIGHT: int
    """Ceiling in On Sight (7.5.1.162).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVUNFIT: int
    """Ceiling in Unfitted (7.5.1.167).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVREL: int
    """National release speed (7.5.1.164).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    D_NVROLL: int
    """How far the train may roll before it is braked (7.5.1.17).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    Q_NVSBTSMPERM: int
    """Whether the service brake may be used towards a target (7.5.1.124).
    Bits: 1; also called: Q_NVSRBKTRG; 0: no; 1: yes.
    """
    Q_NVEMRRLS: int
    """When the emergency brake is released (7.5.1.123).
    Bits: 1; 0: at standstill; 1: at permitted speed.
    """
    V_NVALLOWOVTRP: int
    """Speed up to which override may be selected (7.5.1.161).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    V_NVSUPOVTRP: int
    """Ceiling during an override (7.5.1.163).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    D_NVOVTRP: int
    """How far an override lasts (7.5.1.15).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    T_NVOVTRP: int
    """How long an override lasts (7.5.1.149).
    Bits: 8; step: 1 s; range: 0 s to 255 s.
    """
    D_NVPOTRP: int
    """How far the train may set back in Post Trip (7.5.1.16).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_NVCONTACT: int
    """What happens when T_NVCONTACT runs out (7.5.1.74).
    Bits: 2; 0: train trip; 1: service brake; 2: no reaction; spare: 3.
    """
    T_NVCONTACT: int
    """Longest radio silence (7.5.1.148).
    Bits: 8; step: 1 s; range: 0 s to 254 s; 255: infinite / ∞.
    """
    M_NVDERUN: int
    """Whether the driver ID may be changed on the move (7.5.1.75).
    Bits: 1; 0: no; 1: yes.
    """
    D_NVSTFF: int
    """How far the train may run in Staff Responsible by default (7.5.1.18).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    Q_NVDRIVER_ADHES: int
    """Whether the driver may declare slippery rail (7.5.1.122).
    Bits: 1; 0: no; 1: yes.
    """

class OrderedLevel(Element, kw_only=True):
    """One element of a list in LevelTransitionOrder (7.4.2.9).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        M_LEVELTR: Level ordered (7.5.1.67).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
            spare: 5 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTR = 1; otherwise None.
        L_ACKLEVELTR: How far before the level border the driver is asked to acknowledge (7.5.1.39).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_LEVELTR: int
    """Level ordered (7.5.1.67).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
    spare: 5 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTR = 1; otherwise None.
    """
    L_ACKLEVELTR: int
    """How far before the level border the driver is asked to acknowledge (7.5.1.39).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class PermittedBrakingDistance(Packet, kw_only=True):
    """Packet 52: Permitted braking distance (7.4.2.13.1). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 52.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        restrictions: A list of 1 to 32 BrakingDistanceRestriction, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    restrictions: list[BrakingDistanceRestriction] = ...
    """A list of 1 to 32 BrakingDistanceRestriction, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class PlainText(Packet, kw_only=True):
    """Packet 72: Plain text message (7.4.2.23). Sent by: balise, rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 72.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TEXTCLASS: Weight of the text (7.5.1.137).
            Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
        Q_TEXTDISPLAY: How the start and end conditions combine (7.5.1.139).
            Bits: 1; 0: any condition; 1: all conditions.
        D_TEXTDISPLAY: Where the text appears (7.5.1.31).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        M_MODETEXTDISPLAY: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
            Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
            15: no mode condition; spare: 3, 5, 9 to 11, 13.
        M_LEVELTEXTDISPLAY: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
            no level condition; spare: 6 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
        L_TEXTDISPLAY: How far the text stays on display (7.5.1.54).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        T_TEXTDISPLAY: How long the text stays on display (7.5.1.152).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
        M_MODETEXTDISPLAY_END: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
            Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
            15: no mode condition; spare: 3, 5, 9 to 11, 13.
        M_LEVELTEXTDISPLAY_END: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
            no level condition; spare: 6 to 7.
        NID_NTC_END: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
        Q_TEXTCONFIRM: Whether the driver must acknowledge the text (7.5.1.138).
            Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
        Q_CONFTEXTDISPLAY: What acknowledging does to the text (7.5.1.101.1).
            Bits: 1; 0: ends the display; 1: is one more end condition.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        Q_TEXTREPORT: Whether the acknowledgement goes to an RBC (7.5.1.140).
            Derived: 1 if NID_TEXTMESSAGE is given, else 0.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        NID_TEXTMESSAGE: Which text the acknowledgement is for (7.5.1.98.1).
            Bits: 8.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        X_TEXT: One character in ISO 8859-1 (7.5.1.174).
            A string of up to 255 characters.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_TEXTCLASS: int
    """Weight of the text (7.5.1.137).
    Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
    """
    Q_TEXTDISPLAY: int
    """How the start and end conditions combine (7.5.1.139).
    Bits: 1; 0: any condition; 1: all conditions.
    """
    D_TEXTDISPLAY: int
    """Where the text appears (7.5.1.31).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    M_MODETEXTDISPLAY: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
    Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
    15: no mode condition; spare: 3, 5, 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
    no level condition; spare: 6 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
    """
    L_TEXTDISPLAY: int
    """How far the text stays on display (7.5.1.54).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    T_TEXTDISPLAY: int
    """How long the text stays on display (7.5.1.152).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
    """
    M_MODETEXTDISPLAY_END: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
    Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 12: Limited Supervision / LS; 14: Reversing / RV;
    15: no mode condition; spare: 3, 5, 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY_END: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
    no level condition; spare: 6 to 7.
    """
    NID_NTC_END: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
    """
    Q_TEXTCONFIRM: int
    """Whether the driver must acknowledge the text (7.5.1.138).
    Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
    """
    Q_CONFTEXTDISPLAY: int | None = None
    """What acknowledging does to the text (7.5.1.101.1).
    Bits: 1; 0: ends the display; 1: is one more end condition.
    Present if Q_TEXTCONFIRM != 0; otherwise None.
    """
    NID_TEXTMESSAGE: int | None = None
    """Which text the acknowledgement is for (7.5.1.98.1).
    Bits: 8.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_RBC: int | None = None
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    X_TEXT: str
    """One character in ISO 8859-1 (7.5.1.174).
    A string of up to 255 characters.
    """
    @property
    def Q_TEXTREPORT(self) -> int:
        """Whether the acknowledgement goes to an RBC (7.5.1.140).
        Derived: 1 if NID_TEXTMESSAGE is given, else 0.
        Present if Q_TEXTCONFIRM != 0; otherwise None.
        """

class PlainText73(Packet, kw_only=True):
    """Packet 73: Plain text message (7.4.2.23). Sent by: balise, rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 73.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TEXTCLASS: Weight of the text (7.5.1.137).
            Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
        Q_TEXTDISPLAY: How the start and end conditions combine (7.5.1.139).
            Bits: 1; 0: any condition; 1: all conditions.
        D_TEXTDISPLAY: Where the text appears (7.5.1.31).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        M_MODETEXTDISPLAY: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
            / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
            PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
        M_LEVELTEXTDISPLAY: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
            condition; spare: 5 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
        L_TEXTDISPLAY: How far the text stays on display (7.5.1.54).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        T_TEXTDISPLAY: How long the text stays on display (7.5.1.152).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
        M_MODETEXTDISPLAY_END: Mode that starts or ends the text (7.5.1.73).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
            / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
            PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
        M_LEVELTEXTDISPLAY_END: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
            condition; spare: 5 to 7.
        NID_NTC_END: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
        Q_TEXTCONFIRM: Whether the driver must acknowledge the text (7.5.1.138).
            Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
        Q_CONFTEXTDISPLAY: What acknowledging does to the text (7.5.1.101.1).
            Bits: 1; 0: ends the display; 1: is one more end condition.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        Q_TEXTREPORT: Whether the acknowledgement goes to an RBC (7.5.1.140).
            Derived: 1 if NID_TEXTMESSAGE is given, else 0.
            Present if Q_TEXTCONFIRM != 0; otherwise None.
        NID_TEXTMESSAGE: Which text the acknowledgement is for (7.5.1.98.1).
            Bits: 8.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
            Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
        X_TEXT: One character in ISO 8859-1 (7.5.1.174).
            A string of up to 255 characters.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_TEXTCLASS: int
    """Weight of the text (7.5.1.137).
    Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
    """
    Q_TEXTDISPLAY: int
    """How the start and end conditions combine (7.5.1.139).
    Bits: 1; 0: any condition; 1: all conditions.
    """
    D_TEXTDISPLAY: int
    """Where the text appears (7.5.1.31).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    M_MODETEXTDISPLAY: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
    / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
    PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
    condition; spare: 5 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
    """
    L_TEXTDISPLAY: int
    """How far the text stays on display (7.5.1.54).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    T_TEXTDISPLAY: int
    """How long the text stays on display (7.5.1.152).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
    """
    M_MODETEXTDISPLAY_END: int
    """Mode that starts or ends the text (7.5.1.73).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Automatic Driving
    / AD; 4: Unfitted / UN; 5: Supervised Manoeuvre / SM; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip /
    PT; 12: Limited Supervision / LS; 14: Reversing / RV; 15: no mode condition; spare: 9 to 11, 13.
    """
    M_LEVELTEXTDISPLAY_END: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: no level
    condition; spare: 5 to 7.
    """
    NID_NTC_END: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
    """
    Q_TEXTCONFIRM: int
    """Whether the driver must acknowledge the text (7.5.1.138).
    Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; 3: confirm or emergency brake.
    """
    Q_CONFTEXTDISPLAY: int | None = None
    """What acknowledging does to the text (7.5.1.101.1).
    Bits: 1; 0: ends the display; 1: is one more end condition.
    Present if Q_TEXTCONFIRM != 0; otherwise None.
    """
    NID_TEXTMESSAGE: int | None = None
    """Which text the acknowledgement is for (7.5.1.98.1).
    Bits: 8.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    NID_RBC: int | None = None
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    Present if Q_TEXTCONFIRM != 0 and Q_TEXTREPORT = 1; otherwise None.
    """
    X_TEXT: str
    """One character in ISO 8859-1 (7.5.1.174).
    A string of up to 255 characters.
    """
    @property
    def Q_TEXTREPORT(self) -> int:
        """Whether the acknowledgement goes to an RBC (7.5.1.140).
        Derived: 1 if NID_TEXTMESSAGE is given, else 0.
        Present if Q_TEXTCONFIRM != 0; otherwise None.
        """

class PlainTextV1(Packet, kw_only=True):
    """Packet 72: Plain text message (6.5.1.5.15). Sent by: balise, rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 72.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TEXTCLASS: Weight of the text (7.5.1.137).
            Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
        Q_TEXTDISPLAY: How the start and end conditions combine (7.5.1.139).
            Bits: 1; 0: any condition; 1: all conditions.
        D_TEXTDISPLAY: Where the text appears (7.5.1.31).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        M_MODETEXTDISPLAY: Mode that starts or ends the text (6.5.1.5.29).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
            Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 14: Reversing / RV; 15: no mode condition; spare: 3,
            5, 9 to 13.
        M_LEVELTEXTDISPLAY: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
            no level condition; spare: 6 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
        L_TEXTDISPLAY: How far the text stays on display (7.5.1.54).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
        T_TEXTDISPLAY: How long the text stays on display (7.5.1.152).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
        M_MODETEXTDISPLAY_END: Mode that starts or ends the text (6.5.1.5.29).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
            Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 14: Reversing / RV; 15: no mode condition; spare: 3,
            5, 9 to 13.
        M_LEVELTEXTDISPLAY_END: Level that starts or ends the text (7.5.1.66).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
            no level condition; spare: 6 to 7.
        NID_NTC_END: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
        Q_TEXTCONFIRM: Whether the driver must acknowledge the text (6.5.1.5.35).
            Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; spare: 3.
        X_TEXT: One character in ISO 8859-1 (7.5.1.174).
            A string of up to 255 characters.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_TEXTCLASS: int
    """Weight of the text (7.5.1.137).
    Bits: 2; 0: auxiliary; 1: important; spare: 2 to 3.
    """
    Q_TEXTDISPLAY: int
    """How the start and end conditions combine (7.5.1.139).
    Bits: 1; 0: any condition; 1: all conditions.
    """
    D_TEXTDISPLAY: int
    """Where the text appears (7.5.1.31).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    M_MODETEXTDISPLAY: int
    """Mode that starts or ends the text (6.5.1.5.29).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
    Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 14: Reversing / RV; 15: no mode condition; spare: 3,
    5, 9 to 13.
    """
    M_LEVELTEXTDISPLAY: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
    no level condition; spare: 6 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY = 1; otherwise None.
    """
    L_TEXTDISPLAY: int
    """How far the text stays on display (7.5.1.54).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no distance condition.
    """
    T_TEXTDISPLAY: int
    """How long the text stays on display (7.5.1.152).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: no time condition.
    """
    M_MODETEXTDISPLAY_END: int
    """Mode that starts or ends the text (6.5.1.5.29).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 4: Unfitted / UN; 6:
    Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 14: Reversing / RV; 15: no mode condition; spare: 3,
    5, 9 to 13.
    """
    M_LEVELTEXTDISPLAY_END: int
    """Level that starts or ends the text (7.5.1.66).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3; 5:
    no level condition; spare: 6 to 7.
    """
    NID_NTC_END: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVELTEXTDISPLAY_END = 1; otherwise None.
    """
    Q_TEXTCONFIRM: int
    """Whether the driver must acknowledge the text (6.5.1.5.35).
    Bits: 2; 0: no confirmation; 1: confirm; 2: confirm or service brake; spare: 3.
    """
    X_TEXT: str
    """One character in ISO 8859-1 (7.5.1.174).
    A string of up to 255 characters.
    """

class Platform(Element, kw_only=True):
    """One element of a list in StationPlatforms (7.4.2.20.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_TRACKCOND: Where the track condition begins, from the previous one (7.5.1.33).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TRACKCOND: Extent of the track condition (7.5.1.55).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_PLATFORM: Platform height over the rail (7.5.1.75.5).
            Bits: 4; 0: 200 mm; 1: 300-380 mm; 2: 550 mm; 3: 580 mm; 4: 680 mm; 5: 685 mm; 6: 730 mm; 7: 760 mm;
            8: 840 mm; 9: 900 mm; 10: 915 mm; 11: 920 mm; 12: 960 mm; 13: 1100 mm; spare: 14 to 15.
        Q_PLATFORM: Side of the platform, looking ahead (7.5.1.126.2).
            Bits: 2; 0: left; 1: right; 2: both; spare: 3.
    """
    D_TRACKCOND: int
    """Where the track condition begins, from the previous one (7.5.1.33).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TRACKCOND: int
    """Extent of the track condition (7.5.1.55).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_PLATFORM: int
    """Platform height over the rail (7.5.1.75.5).
    Bits: 4; 0: 200 mm; 1: 300-380 mm; 2: 550 mm; 3: 580 mm; 4: 680 mm; 5: 685 mm; 6: 730 mm; 7: 760 mm;
    8: 840 mm; 9: 900 mm; 10: 915 mm; 11: 920 mm; 12: 960 mm; 13: 1100 mm; spare: 14 to 15.
    """
    Q_PLATFORM: int
    """Side of the platform, looking ahead (7.5.1.126.2).
    Bits: 2; 0: left; 1: right; 2: both; spare: 3.
    """

class PositionReport(Packet, kw_only=True):
    """Packet 0: Position report (7.4.3.1). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 0.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        D_LRBG: How far the estimated front end is from the LRBG (7.5.1.13).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        Q_DIRLRBG: Which way the train faces, against the LRBG (7.5.1.104).
            Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
        Q_DLRBG: Side of the LRBG that the front end is on (7.5.1.106).
            Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
        L_DOUBTOVER: Possible over-reading, with the accuracy of the LRBG (7.5.1.43).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        L_DOUBTUNDER: Possible under-reading, with the accuracy of the LRBG (7.5.1.44).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        Q_LENGTH: What is known of train integrity (7.5.1.112).
            Bits: 2; also called: Q_INTEGRITY; 0: no information; 1: confirmed by device; 2: confirmed by
            driver; 3: lost.
        L_TRAININT: Length within which the whole train is known to be (7.5.1.57).
            Bits: 15; step: 1 m; range: 0 m to 32767 m.
            Present if Q_LENGTH = 1 or 2; otherwise None.
        V_TRAIN: Speed of the train (7.5.1.172).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        Q_DIRTRAIN: Which way the train moves, against the LRBG (7.5.1.105).
            Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
        M_MODE: Mode the on-board is in (7.5.1.72).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Shunting / SH; 4:
            Unfitted / UN; 5: Sleeping / SL; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 9: System
            Failure / SF; 10: Isolation / IS; 11: Non Leading / NL; 12: Limited Supervision / LS; 13: National
            System / SN; 14: Reversing / RV; 15: Passive Shunting / PS.
        M_LEVEL: Level the train runs in (7.5.1.65).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
            spare: 5 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVEL = 1; otherwise None.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    D_LRBG: int
    """How far the estimated front end is from the LRBG (7.5.1.13).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    Q_DIRLRBG: int
    """Which way the train faces, against the LRBG (7.5.1.104).
    Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
    """
    Q_DLRBG: int
    """Side of the LRBG that the front end is on (7.5.1.106).
    Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
    """
    L_DOUBTOVER: int
    """Possible over-reading, with the accuracy of the LRBG (7.5.1.43).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    L_DOUBTUNDER: int
    """Possible under-reading, with the accuracy of the LRBG (7.5.1.44).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    Q_LENGTH: int
    """What is known of train integrity (7.5.1.112).
    Bits: 2; also called: Q_INTEGRITY; 0: no information; 1: confirmed by device; 2: confirmed by
    driver; 3: lost.
    """
    L_TRAININT: int | None = None
    """Length within which the whole train is known to be (7.5.1.57).
    Bits: 15; step: 1 m; range: 0 m to 32767 m.
    Present if Q_LENGTH = 1 or 2; otherwise None.
    """
    V_TRAIN: int
    """Speed of the train (7.5.1.172).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    Q_DIRTRAIN: int
    """Which way the train moves, against the LRBG (7.5.1.105).
    Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
    """
    M_MODE: int
    """Mode the on-board is in (7.5.1.72).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Shunting / SH; 4:
    Unfitted / UN; 5: Sleeping / SL; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 9: System
    Failure / SF; 10: Isolation / IS; 11: Non Leading / NL; 12: Limited Supervision / LS; 13: National
    System / SN; 14: Reversing / RV; 15: Passive Shunting / PS.
    """
    M_LEVEL: int
    """Level the train runs in (7.5.1.65).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
    spare: 5 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVEL = 1; otherwise None.
    """

class PositionReportParameters(Packet, kw_only=True):
    """Packet 58: Position report parameters (7.4.2.15). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 58.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        T_CYCLOC: Period of cyclic position reports (7.5.1.143).
            Bits: 8; step: 1 s; range: 0 s to 254 s; 255: infinite / ∞.
        D_CYCLOC: Spacing of cyclic position reports (7.5.1.3).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no cyclic report.
        M_LOC: Further occasion for a position report (7.5.1.69).
            Bits: 3; 0: now; 1: at every LRBG; 2: not at an LRBG; spare: 3 to 7.
        locations: A list of 0 to 31 ReportLocation, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    T_CYCLOC: int
    """Period of cyclic position reports (7.5.1.143).
    Bits: 8; step: 1 s; range: 0 s to 254 s; 255: infinite / ∞.
    """
    D_CYCLOC: int
    """Spacing of cyclic position reports (7.5.1.3).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: no cyclic report.
    """
    M_LOC: int
    """Further occasion for a position report (7.5.1.69).
    Bits: 3; 0: now; 1: at every LRBG; 2: not at an LRBG; spare: 3 to 7.
    """
    locations: list[ReportLocation] = ...
    """A list of 0 to 31 ReportLocation, counted by N_ITER."""

class RadioInfillArea(Packet, kw_only=True):
    """Packet 133: Radio infill area (7.4.2.29). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 133.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_RIU: What to do with the infill session (7.5.1.128).
            Bits: 1; 0: terminate; 1: establish.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_RIU: Radio infill unit within its region (7.5.1.97).
            Bits: 14.
        NID_RADIO: Number to dial (7.5.1.95).
            Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
        D_INFILL: Where to call or release the radio infill unit (7.5.1.8).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        NID_C_BG: Country or region (7.5.1.86).
            Bits: 10.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_RIU: int
    """What to do with the infill session (7.5.1.128).
    Bits: 1; 0: terminate; 1: establish.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_RIU: int
    """Radio infill unit within its region (7.5.1.97).
    Bits: 14.
    """
    NID_RADIO: int
    """Number to dial (7.5.1.95).
    Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """
    D_INFILL: int
    """Where to call or release the radio infill unit (7.5.1.8).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    NID_C_BG: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """

class RadioNetworkRegistration(Packet, kw_only=True):
    """Packet 45: Radio network registration (7.4.2.11.1). Sent by: balise, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 45.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        NID_MN: Radio network to register with (7.5.1.91.1).
            Bits: 24, decimal digits with F as fill.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_MN: int
    """Radio network to register with (7.5.1.91.1).
    Bits: 24, decimal digits with F as fill.
    """

class RadioNetworkTransitionOrder(Packet, kw_only=True):
    """Packet 45: Radio network transition order (7.4.2.11.1). Sent by: balise, rbc, riu.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 45.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_NETWORKTYPE: Radio system to use (7.5.1.120.1).
            Bits: 2; 0: FRMCS; 1: FRMCS and GSM-R; 2: GSM-R; spare: 3.
        NID_MN: Radio network to register with (7.5.1.91.1).
            Bits: 24, decimal digits with F as fill.
            Present if Q_NETWORKTYPE = 1 or 2; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_NETWORKTYPE: int
    """Radio system to use (7.5.1.120.1).
    Bits: 2; 0: FRMCS; 1: FRMCS and GSM-R; 2: GSM-R; spare: 3.
    """
    NID_MN: int | None = None
    """Radio network to register with (7.5.1.91.1).
    Bits: 24, decimal digits with F as fill.
    Present if Q_NETWORKTYPE = 1 or 2; otherwise None.
    """

class RadioNetworkType(Packet, kw_only=True):
    """Packet 245: Radio network type (6.5.2.3.16.2). Sent by: balise, rbc, riu.

    Clauses and values are those of version 2.3; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 245.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_NETWORKTYPE: Radio system to use (7.5.1.120.1).
            Bits: 2; 0: FRMCS; 1: FRMCS and GSM-R; 2: GSM-R; spare: 3.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_NETWORKTYPE: int
    """Radio system to use (7.5.1.120.1).
    Bits: 2; 0: FRMCS; 1: FRMCS and GSM-R; 2: GSM-R; spare: 3.
    """

class RbcTransitionOrder(Packet, kw_only=True):
    """Packet 131: RBC transition order (7.4.2.27). Sent by: balise, rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 131.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_RBCTR: Where the next RBC takes over (7.5.1.21).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
        NID_RADIO: Number to dial (7.5.1.95).
            Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
        Q_SLEEPSESSION: What a sleeping on-board does with the order (7.5.1.131).
            Bits: 1; 0: ignore; 1: execute.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_RBCTR: int
    """Where the next RBC takes over (7.5.1.21).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_RBC: int
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    """
    NID_RADIO: int
    """Number to dial (7.5.1.95).
    Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """
    Q_SLEEPSESSION: int
    """What a sleeping on-board does with the order (7.5.1.131).
    Bits: 1; 0: ignore; 1: execute.
    """

class Region(Element, kw_only=True):
    """One element of a list in NationalValues (7.4.2.1.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """

class ReportLocation(Element, kw_only=True):
    """One element of a list in PositionReportParameters (7.4.2.15).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_LOC: Where to report the position, from the previous such place (7.5.1.11).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_LGTLOC: Which end of the train triggers the report (7.5.1.113).
            Bits: 1; 0: min safe rear end; 1: max safe front end.
    """
    D_LOC: int
    """Where to report the position, from the previous such place (7.5.1.11).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_LGTLOC: int
    """Which end of the train triggers the report (7.5.1.113).
    Bits: 1; 0: min safe rear end; 1: max safe front end.
    """

class Repositioning(Packet, kw_only=True):
    """Packet 16: Repositioning information (7.4.2.5). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 16.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        L_SECTION: Extent of a section of the authority (7.5.1.51).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    L_SECTION: int
    """Extent of a section of the authority (7.5.1.51).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ReversingArea(Packet, kw_only=True):
    """Packet 138: Reversing area (7.4.2.34). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 138.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_STARTREVERSE: Where the reversing area begins (7.5.1.27).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_REVERSEAREA: Extent of the reversing area (7.5.1.50).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_STARTREVERSE: int
    """Where the reversing area begins (7.5.1.27).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_REVERSEAREA: int
    """Extent of the reversing area (7.5.1.50).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ReversingSupervision(Packet, kw_only=True):
    """Packet 139: Reversing supervision (7.4.2.35). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 139.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_REVERSE: How far the train may run in Reversing (7.5.1.23).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        V_REVERSE: Ceiling in Reversing (7.5.1.170).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_REVERSE: int
    """How far the train may run in Reversing (7.5.1.23).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    V_REVERSE: int
    """Ceiling in Reversing (7.5.1.170).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class RiuSessionManagement(Packet, kw_only=True):
    """Packet 143: Session management with the neighbouring RIU (7.4.2.37.1). Sent by: riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 143.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_RIU: What to do with the infill session (7.5.1.128).
            Bits: 1; 0: terminate; 1: establish.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_RIU: Radio infill unit within its region (7.5.1.97).
            Bits: 14.
        NID_RADIO: Number to dial (7.5.1.95).
            Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_RIU: int
    """What to do with the infill session (7.5.1.128).
    Bits: 1; 0: terminate; 1: establish.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_RIU: int
    """Radio infill unit within its region (7.5.1.97).
    Bits: 14.
    """
    NID_RADIO: int
    """Number to dial (7.5.1.95).
    Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """

class RouteRequirement(Element, kw_only=True):
    """One element of a list in RouteSuitability (7.4.2.21).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_SUITABILITY: Where the route requirement changes, from the previous change (7.5.1.29).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_SUITABILITY: Kind of route requirement (7.5.1.135).
            Bits: 2; 0: loading gauge; 1: axle load; 2: traction system; spare: 3.
        M_LINEGAUGE: Loading gauges that the line takes (7.5.1.67.1).
            Bits: 8; bit 0: G1; bit 1: GA; bit 2: GB; bit 3: GC; spare: 0, 16 to 255.
            Present if Q_SUITABILITY = 0; otherwise None.
        M_AXLELOADCAT: Axle load class, lightest first (7.5.1.62).
            Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
            12: E5; spare: 13 to 127.
            Present if Q_SUITABILITY = 1; otherwise None.
        M_VOLTAGE: Traction supply (7.5.1.78).
            Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
            600/750 V; spare: 6 to 15.
            Present if Q_SUITABILITY = 2; otherwise None.
        NID_CTRACTION: National variant of the traction supply (7.5.1.86.1).
            Bits: 10.
            Present if Q_SUITABILITY = 2 and M_VOLTAGE != 0; otherwise None.
    """
    D_SUITABILITY: int
    """Where the route requirement changes, from the previous change (7.5.1.29).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_SUITABILITY: int
    """Kind of route requirement (7.5.1.135).
    Bits: 2; 0: loading gauge; 1: axle load; 2: traction system; spare: 3.
    """
    M_LINEGAUGE: int | None = None
    """Loading gauges that the line takes (7.5.1.67.1).
    Bits: 8; bit 0: G1; bit 1: GA; bit 2: GB; bit 3: GC; spare: 0, 16 to 255.
    Present if Q_SUITABILITY = 0; otherwise None.
    """
    M_AXLELOADCAT: int | None = None
    """Axle load class, lightest first (7.5.1.62).
    Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
    12: E5; spare: 13 to 127.
    Present if Q_SUITABILITY = 1; otherwise None.
    """
    M_VOLTAGE: int | None = None
    """Traction supply (7.5.1.78).
    Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
    600/750 V; spare: 6 to 15.
    Present if Q_SUITABILITY = 2; otherwise None.
    """
    NID_CTRACTION: int | None = None
    """National variant of the traction supply (7.5.1.86.1).
    Bits: 10.
    Present if Q_SUITABILITY = 2 and M_VOLTAGE != 0; otherwise None.
    """

class RouteRequirementV1(Element, kw_only=True):
    """One element of a list in RouteSuitabilityV1 (6.5.1.5.14).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        D_SUITABILITY: Where the route requirement changes, from the previous change (7.5.1.29).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_SUITABILITY: Kind of route requirement (7.5.1.135).
            Bits: 2; 0: loading gauge; 1: axle load; 2: traction system; spare: 3.
        M_AXLELOAD: Weight on one axle (6.5.1.5.27).
            Bits: 7; step: 0.5 t; range: 0 t to 40 t; 126: above 40 t; spare: 81 to 125, 127.
            Present if Q_SUITABILITY = 1; otherwise None.
        M_TRACTION: Traction supply with its national variant (6.5.1.5.33).
            Bits: 8; 0: not electrified; 1: DC 3 kV, Italy; 2: AC 25 kV, France, conventional; 3: AC 25 kV,
            France, high speed; 5: DC 1.5 kV, France; 6: DC 1.5 kV, Netherlands; 7: AC 25 kV, Netherlands,
            conventional; 8: AC 25 kV, Netherlands, high speed; 11: AC 15 kV, Germany, 600 A; 12: AC 15 kV,
            Germany, 780 A; 13: AC 15 kV, Germany, 900 A; 15: AC 15 kV, Germany, 1500 A; 26: AC 25 kV, Italy;
            31: AC 25 kV, Spain, high speed, 1600 mm; 32: DC 3 kV, Spain, 220 km/h; 33: DC 3 kV, Spain, 160
            km/h; 34: AC 25 kV, Spain, high speed, 1600/1950 mm; 41: AC 15 kV, Switzerland, 1320/1450 mm; 42: AC
            15 kV, Switzerland, 1450/1600 mm; 43: AC 15 kV, Switzerland, 1950 mm; 44: AC 15 kV, Switzerland,
            1320/1450/1600 mm; 45: AC 15 kV, Switzerland, 1450/1600/1950 mm; 46: AC 15 kV, Switzerland,
            1320/1450/1600/1950 mm; 4, 9 to 10, 14, 16 to 25, 27 to 30, 35 to 40, 47 to 255: not interoperable.
            Present if Q_SUITABILITY = 2; otherwise None.
    """
    D_SUITABILITY: int
    """Where the route requirement changes, from the previous change (7.5.1.29).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_SUITABILITY: int
    """Kind of route requirement (7.5.1.135).
    Bits: 2; 0: loading gauge; 1: axle load; 2: traction system; spare: 3.
    """
    M_AXLELOAD: int | None = None
    """Weight on one axle (6.5.1.5.27).
    Bits: 7; step: 0.5 t; range: 0 t to 40 t; 126: above 40 t; spare: 81 to 125, 127.
    Present if Q_SUITABILITY = 1; otherwise None.
    """
    M_TRACTION: int | None = None
    """Traction supply with its national variant (6.5.1.5.33).
    Bits: 8; 0: not electrified; 1: DC 3 kV, Italy; 2: AC 25 kV, France, conventional; 3: AC 25 kV,
    France, high speed; 5: DC 1.5 kV, France; 6: DC 1.5 kV, Netherlands; 7: AC 25 kV, Netherlands,
    conventional; 8: AC 25 kV, Netherlands, high speed; 11: AC 15 kV, Germany, 600 A; 12: AC 15 kV,
    Germany, 780 A; 13: AC 15 kV, Germany, 900 A; 15: AC 15 kV, Germany, 1500 A; 26: AC 25 kV, Italy;
    31: AC 25 kV, Spain, high speed, 1600 mm; 32: DC 3 kV, Spain, 220 km/h; 33: DC 3 kV, Spain, 160
    km/h; 34: AC 25 kV, Spain, high speed, 1600/1950 mm; 41: AC 15 kV, Switzerland, 1320/1450 mm; 42: AC
    15 kV, Switzerland, 1450/1600 mm; 43: AC 15 kV, Switzerland, 1950 mm; 44: AC 15 kV, Switzerland,
    1320/1450/1600 mm; 45: AC 15 kV, Switzerland, 1450/1600/1950 mm; 46: AC 15 kV, Switzerland,
    1320/1450/1600/1950 mm; 4, 9 to 10, 14, 16 to 25, 27 to 30, 35 to 40, 47 to 255: not interoperable.
    Present if Q_SUITABILITY = 2; otherwise None.
    """

class RouteRequirementV3(Element, kw_only=True):
    """One element of a list in RouteSuitabilityV3 (7.4.2.21).

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        D_SUITABILITY: Where the route requirement changes, from the previous change (7.5.1.29).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_SUITABILITY: Kind of route requirement (7.5.1.135).
            Bits: 2; 0: loading gauge; 1: axle load; 2: traction system; spare: 3.
        M_LINEGAUGE: Loading gauges that the line takes (7.5.1.67.1).
            Bits: 8; bit 0: G1; bit 1: GA; bit 2: GB; bit 3: GC; spare: 0, 16 to 255.
            Present if Q_SUITABILITY = 0; otherwise None.
        M_LINEAXLELOADCAT: Axle load classes that the line takes (7.5.1.67.2).
            Bits: 16; bit 0: A; bit 1: HS17; bit 2: B1; bit 3: B2; bit 4: C2; bit 5: C3; bit 6: C4; bit 7: D2;
            bit 8: D3; bit 9: D4; bit 10: D4XL; bit 11: E4; bit 12: E5; spare: 0, 8192 to 65535.
            Present if Q_SUITABILITY = 1; otherwise None.
        M_VOLTAGE: Traction supply (7.5.1.78).
            Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
            600/750 V; spare: 6 to 15.
            Present if Q_SUITABILITY = 2; otherwise None.
        NID_CTRACTION: National variant of the traction supply (7.5.1.86.1).
            Bits: 10.
            Present if Q_SUITABILITY = 2 and M_VOLTAGE != 0; otherwise None.
    """
    D_SUITABILITY: int
    """Where the route requirement changes, from the previous change (7.5.1.29).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_SUITABILITY: int
    """Kind of route requirement (7.5.1.135).
    Bits: 2; 0: loading gauge; 1: axle load; 2: traction system; spare: 3.
    """
    M_LINEGAUGE: int | None = None
    """Loading gauges that the line takes (7.5.1.67.1).
    Bits: 8; bit 0: G1; bit 1: GA; bit 2: GB; bit 3: GC; spare: 0, 16 to 255.
    Present if Q_SUITABILITY = 0; otherwise None.
    """
    M_LINEAXLELOADCAT: int | None = None
    """Axle load classes that the line takes (7.5.1.67.2).
    Bits: 16; bit 0: A; bit 1: HS17; bit 2: B1; bit 3: B2; bit 4: C2; bit 5: C3; bit 6: C4; bit 7: D2;
    bit 8: D3; bit 9: D4; bit 10: D4XL; bit 11: E4; bit 12: E5; spare: 0, 8192 to 65535.
    Present if Q_SUITABILITY = 1; otherwise None.
    """
    M_VOLTAGE: int | None = None
    """Traction supply (7.5.1.78).
    Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
    600/750 V; spare: 6 to 15.
    Present if Q_SUITABILITY = 2; otherwise None.
    """
    NID_CTRACTION: int | None = None
    """National variant of the traction supply (7.5.1.86.1).
    Bits: 10.
    Present if Q_SUITABILITY = 2 and M_VOLTAGE != 0; otherwise None.
    """

class RouteSuitability(Packet, kw_only=True):
    """Packet 70: Route suitability (7.4.2.21). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 70.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        requirements: A list of 1 to 32 RouteRequirement, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    requirements: list[RouteRequirement] = ...
    """A list of 1 to 32 RouteRequirement, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class RouteSuitability207(Packet, kw_only=True):
    """Packet 207: Route suitability (6.5.1.5.24). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 207.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        requirements: A list of 1 to 32 RouteRequirement, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    requirements: list[RouteRequirement] = ...
    """A list of 1 to 32 RouteRequirement, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class RouteSuitabilityV1(Packet, kw_only=True):
    """Packet 70: Route suitability (6.5.1.5.14). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 70.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        requirements: A list of 1 to 32 RouteRequirementV1, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    requirements: list[RouteRequirementV1] = ...
    """A list of 1 to 32 RouteRequirementV1, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class RouteSuitabilityV3(Packet, kw_only=True):
    """Packet 70: Route suitability (7.4.2.21). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 70.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        requirements: A list of 1 to 32 RouteRequirementV3, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    requirements: list[RouteRequirementV3] = ...
    """A list of 1 to 32 RouteRequirementV3, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class SafeConsistLength(Packet, kw_only=True):
    """Packet 10: Safe consist length for Supervised Manoeuvre (7.4.3.4.3). Sent by the train to: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 10.
        Q_SAFECONSISTLENGTH: Whether the consist lengths are given (7.5.1.112.1).
            Derived: 1 if L_CONSISTFRONTENGINENOM is given, else 0.
        L_CONSISTFRONTENGINENOM: Nominal length of the consist ahead of the engine (7.5.1.42.3).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
            Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
        L_CONSISTFRONTENGINEMIN: Least length of the consist ahead of the engine (7.5.1.42.2).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
            Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
        L_CONSISTFRONTENGINEMAX: Greatest length of the consist ahead of the engine (7.5.1.42.1).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
            Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
        L_CONSISTREARENGINENOM: Nominal length of the consist behind the engine (7.5.1.42.6).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
            Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
        L_CONSISTREARENGINEMIN: Least length of the consist behind the engine (7.5.1.42.5).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
            Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
        L_CONSISTREARENGINEMAX: Greatest length of the consist behind the engine (7.5.1.42.4).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
            Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    L_CONSISTFRONTENGINENOM: int | None = None
    """Nominal length of the consist ahead of the engine (7.5.1.42.3).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    L_CONSISTFRONTENGINEMIN: int | None = None
    """Least length of the consist ahead of the engine (7.5.1.42.2).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    L_CONSISTFRONTENGINEMAX: int | None = None
    """Greatest length of the consist ahead of the engine (7.5.1.42.1).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    L_CONSISTREARENGINENOM: int | None = None
    """Nominal length of the consist behind the engine (7.5.1.42.6).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    L_CONSISTREARENGINEMIN: int | None = None
    """Least length of the consist behind the engine (7.5.1.42.5).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    L_CONSISTREARENGINEMAX: int | None = None
    """Greatest length of the consist behind the engine (7.5.1.42.4).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    Present if Q_SAFECONSISTLENGTH = 1; otherwise None.
    """
    @property
    def Q_SAFECONSISTLENGTH(self) -> int:
        """Whether the consist lengths are given (7.5.1.112.1).
        Derived: 1 if L_CONSISTFRONTENGINENOM is given, else 0.
        """

class Section(Element, kw_only=True):
    """One element of a list in Level1MovementAuthority (7.4.2.3), Level2MovementAuthority (7.4.2.4).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        L_SECTION: Extent of a section of the authority (7.5.1.51).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_SECTIONTIMER: Whether the section has a timer (7.5.1.130).
            Derived: 1 if T_SECTIONTIMER is given, else 0.
        T_SECTIONTIMER: How long the section holds (7.5.1.151).
            Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
            Present if Q_SECTIONTIMER = 1; otherwise None.
        D_SECTIONTIMERSTOPLOC: How far into the section its timer stops (7.5.1.24).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    L_SECTION: int
    """Extent of a section of the authority (7.5.1.51).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    T_SECTIONTIMER: int | None = None
    """How long the section holds (7.5.1.151).
    Bits: 10; step: 1 s; range: 0 s to 1022 s; 1023: infinite / ∞.
    Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    D_SECTIONTIMERSTOPLOC: int | None = None
    """How far into the section its timer stops (7.5.1.24).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_SECTIONTIMER = 1; otherwise None.
    """
    @property
    def Q_SECTIONTIMER(self) -> int:
        """Whether the section has a timer (7.5.1.130).
        Derived: 1 if T_SECTIONTIMER is given, else 0.
        """

class SessionManagement(Packet, kw_only=True):
    """Packet 42: Session management (7.4.2.10). Sent by: balise, rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 42.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_RBC: What to do with the RBC session (7.5.1.127).
            Bits: 1; 0: terminate; 1: establish.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_RBC: RBC within its region (7.5.1.96).
            Bits: 14; 16383: last known RBC.
        NID_RADIO: Number to dial (7.5.1.95).
            Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
        Q_SLEEPSESSION: What a sleeping on-board does with the order (7.5.1.131).
            Bits: 1; 0: ignore; 1: execute.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_RBC: int
    """What to do with the RBC session (7.5.1.127).
    Bits: 1; 0: terminate; 1: establish.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_RBC: int
    """RBC within its region (7.5.1.96).
    Bits: 14; 16383: last known RBC.
    """
    NID_RADIO: int
    """Number to dial (7.5.1.95).
    Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """
    Q_SLEEPSESSION: int
    """What a sleeping on-board does with the order (7.5.1.131).
    Bits: 1; 0: ignore; 1: execute.
    """

class ShuntingAreaBalises(Packet, kw_only=True):
    """Packet 49: Balises of the shunting area (7.4.2.12). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 49.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        groups: A list of 0 to 31 GroupIdentity, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    groups: list[GroupIdentity] = ...
    """A list of 0 to 31 GroupIdentity, counted by N_ITER."""

class SpeedSegment(Element, kw_only=True):
    """One element of a list in StaticSpeedProfile (7.4.2.7).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_STATIC: Where the line speed changes, from the previous change (7.5.1.28).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        V_STATIC: Basic line speed (7.5.1.171).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: end of profile; spare: 121 to 126.
        Q_FRONT: Which end of the train lifts the restriction (7.5.1.109).
            Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
        categories: A list of 0 to 31 CategorySpeed, counted by N_ITER.
    """
    D_STATIC: int
    """Where the line speed changes, from the previous change (7.5.1.28).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    V_STATIC: int
    """Basic line speed (7.5.1.171).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: end of profile; spare: 121 to 126.
    """
    Q_FRONT: int
    """Which end of the train lifts the restriction (7.5.1.109).
    Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
    """
    categories: list[CategorySpeed] = ...
    """A list of 0 to 31 CategorySpeed, counted by N_ITER."""

class SpeedSegmentV1(Element, kw_only=True):
    """One element of a list in StaticSpeedProfileV1 (6.5.1.5.6).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        D_STATIC: Where the line speed changes, from the previous change (7.5.1.28).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        V_STATIC: Basic line speed (7.5.1.171).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: end of profile; spare: 121 to 126.
        Q_FRONT: Which end of the train lifts the restriction (7.5.1.109).
            Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
        categories: A list of 0 to 31 CategorySpeedV1, counted by N_ITER.
    """
    D_STATIC: int
    """Where the line speed changes, from the previous change (7.5.1.28).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    V_STATIC: int
    """Basic line speed (7.5.1.171).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; 127: end of profile; spare: 121 to 126.
    """
    Q_FRONT: int
    """Which end of the train lifts the restriction (7.5.1.109).
    Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
    """
    categories: list[CategorySpeedV1] = ...
    """A list of 0 to 31 CategorySpeedV1, counted by N_ITER."""

class SrAuthorityBalises(Packet, kw_only=True):
    """Packet 63: Balises of the Staff Responsible authority (7.4.2.16). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 63.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        groups: A list of 0 to 31 GroupIdentity, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    groups: list[GroupIdentity] = ...
    """A list of 0 to 31 GroupIdentity, counted by N_ITER."""

class SrDistanceFromLoop(Packet, kw_only=True):
    """Packet 13: Staff Responsible distance from loop (7.4.2.3.1). Sent by: loop.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 13.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
        references: A list of 1 to 32 SrReference, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    references: list[SrReference]
    """A list of 1 to 32 SrReference, counted by N_ITER."""
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class SrReference(Element, kw_only=True):
    """One element of a list in SrDistanceFromLoop (7.4.2.3.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
        D_SR: How far the train may run in Staff Responsible (7.5.1.25).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    D_SR: int
    """How far the train may run in Staff Responsible (7.5.1.25).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class StaticSpeedProfile(Packet, kw_only=True):
    """Packet 27: International static speed profile (7.4.2.7). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 27.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        segments: A list of 1 to 32 SpeedSegment, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    segments: list[SpeedSegment]
    """A list of 1 to 32 SpeedSegment, counted by N_ITER."""

class StaticSpeedProfileV1(Packet, kw_only=True):
    """Packet 27: International static speed profile (6.5.1.5.6). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 27.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        segments: A list of 1 to 32 SpeedSegmentV1, counted by N_ITER.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    segments: list[SpeedSegmentV1]
    """A list of 1 to 32 SpeedSegmentV1, counted by N_ITER."""

class StationPlatforms(Packet, kw_only=True):
    """Packet 69: Station platforms (7.4.2.20.1). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 69.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        platforms: A list of 1 to 32 Platform, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    platforms: list[Platform] = ...
    """A list of 1 to 32 Platform, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class StopIfInStaffResponsible(Packet, kw_only=True):
    """Packet 137: Stop if in Staff Responsible (7.4.2.33). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 137.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SRSTOP: Order for a train in Staff Responsible (7.5.1.132).
            Bits: 1; 0: stop if in SR / stop; 1: go if in SR / go.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SRSTOP: int
    """Order for a train in Staff Responsible (7.5.1.132).
    Bits: 1; 0: stop if in SR / stop; 1: go if in SR / go.
    """

class StopShuntingOnDeskOpening(Packet, kw_only=True):
    """Packet 135: Stop shunting on desk opening (7.4.2.31). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 135.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """

class SupportedVersion(Element, kw_only=True):
    """One element of a list in SupportedVersions (7.4.3.3).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        M_VERSION: System version, X in three bits and Y in four (7.5.1.79).
            Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """
    M_VERSION: int
    """System version, X in three bits and Y in four (7.5.1.79).
    Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """

class SupportedVersions(Packet, kw_only=True):
    """Packet 2: On-board supported system versions (7.4.3.3). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 2.
        versions: A list of 1 to 32 SupportedVersion, counted by N_ITER.
    """
    versions: list[SupportedVersion]
    """A list of 1 to 32 SupportedVersion, counted by N_ITER."""

class SystemVersionOrder(Packet, kw_only=True):
    """Packet 2: System version order (7.4.2.1). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 2.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        M_VERSION: System version, X in three bits and Y in four (7.5.1.79).
            Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    M_VERSION: int
    """System version, X in three bits and Y in four (7.5.1.79).
    Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """

class TelephoneNumber(Element, kw_only=True):
    """One element of a list in TelephoneNumbers (6.5.1.5.25.1).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_RADIO: Number to dial (7.5.1.95).
            Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """
    NID_RADIO: int
    """Number to dial (7.5.1.95).
    Bits: 64, decimal digits with F as fill; 18446744073709551615: short number.
    """

class TelephoneNumbers(Packet, kw_only=True):
    """Packet 3: On-board telephone numbers (6.5.1.5.25.1). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 3.
        numbers: A list of 0 to 31 TelephoneNumber, counted by N_ITER.
    """
    numbers: list[TelephoneNumber] = ...
    """A list of 0 to 31 TelephoneNumber, counted by N_ITER."""

class TemporarySpeedRestriction(Packet, kw_only=True):
    """Packet 65: Temporary speed restriction (7.4.2.17). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 65.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        NID_TSR: Which temporary restriction is meant (7.5.1.99).
            Bits: 8; 255: not revocable; 0 to 126: from balise, loop or RIU; 127 to 254: from RBC.
        D_TSR: Where the temporary restriction begins (7.5.1.35).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TSR: Extent of the temporary restriction (7.5.1.58).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_FRONT: Which end of the train lifts the restriction (7.5.1.109).
            Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
        V_TSR: Speed within the temporary restriction (7.5.1.173).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    NID_TSR: int
    """Which temporary restriction is meant (7.5.1.99).
    Bits: 8; 255: not revocable; 0 to 126: from balise, loop or RIU; 127 to 254: from RBC.
    """
    D_TSR: int
    """Where the temporary restriction begins (7.5.1.35).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TSR: int
    """Extent of the temporary restriction (7.5.1.58).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_FRONT: int
    """Which end of the train lifts the restriction (7.5.1.109).
    Bits: 1; 0: train length delay / rear; 1: no train length delay / front.
    """
    V_TSR: int
    """Speed within the temporary restriction (7.5.1.173).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class TrackAheadFreeToTransition(Packet, kw_only=True):
    """Packet 90: Track ahead free up to the level 2/3 transition (7.4.2.26.2). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 90.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_NEWCOUNTRY: Whether the region changes (7.5.1.121).
            Derived: 1 if NID_C is given, else 0.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
            Present if Q_NEWCOUNTRY = 1; otherwise None.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_C: int | None = None
    """Country or region (7.5.1.86).
    Bits: 10.
    Present if Q_NEWCOUNTRY = 1; otherwise None.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    @property
    def Q_NEWCOUNTRY(self) -> int:
        """Whether the region changes (7.5.1.121).
        Derived: 1 if NID_C is given, else 0.
        """

class TrackCondition(Element, kw_only=True):
    """One element of a list in TrackConditions (7.4.2.20).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        D_TRACKCOND: Where the track condition begins, from the previous one (7.5.1.33).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TRACKCOND: Extent of the track condition (7.5.1.55).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_TRACKCOND: Kind of track condition (7.5.1.77).
            Bits: 4; 0: non-stopping area; 1: tunnel stopping area; 2: sound horn; 3: powerless, lower
            pantograph; 4: radio hole; 5: air tightness; 6: no regenerative brake; 7: no eddy current brake in
            service braking; 8: no magnetic shoe brake; 9: powerless, main switch off; 10: no eddy current brake
            in emergency braking; spare: 11 to 15.
    """
    D_TRACKCOND: int
    """Where the track condition begins, from the previous one (7.5.1.33).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TRACKCOND: int
    """Extent of the track condition (7.5.1.55).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_TRACKCOND: int
    """Kind of track condition (7.5.1.77).
    Bits: 4; 0: non-stopping area; 1: tunnel stopping area; 2: sound horn; 3: powerless, lower
    pantograph; 4: radio hole; 5: air tightness; 6: no regenerative brake; 7: no eddy current brake in
    service braking; 8: no magnetic shoe brake; 9: powerless, main switch off; 10: no eddy current brake
    in emergency braking; spare: 11 to 15.
    """

class TrackCondition206(Element, kw_only=True):
    """One element of a list in TrackConditions206 (6.5.1.5.23).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        D_TRACKCOND: Where the track condition begins, from the previous one (7.5.1.33).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TRACKCOND: Extent of the track condition (7.5.1.55).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_TRACKCONDBC: Kind of track condition, coded as in version 2 (6.5.1.5.32).
            Bits: 4; 0: non-stopping area; 1: tunnel stopping area; 2: sound horn; 3: powerless, lower
            pantograph; 4: radio hole; 5: air tightness; 6: no regenerative brake; 7: no eddy current brake in
            service braking; 8: no magnetic shoe brake; 9: powerless, main switch off; 10: no eddy current brake
            in emergency braking; spare: 11 to 15.
    """
    D_TRACKCOND: int
    """Where the track condition begins, from the previous one (7.5.1.33).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TRACKCOND: int
    """Extent of the track condition (7.5.1.55).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_TRACKCONDBC: int
    """Kind of track condition, coded as in version 2 (6.5.1.5.32).
    Bits: 4; 0: non-stopping area; 1: tunnel stopping area; 2: sound horn; 3: powerless, lower
    pantograph; 4: radio hole; 5: air tightness; 6: no regenerative brake; 7: no eddy current brake in
    service braking; 8: no magnetic shoe brake; 9: powerless, main switch off; 10: no eddy current brake
    in emergency braking; spare: 11 to 15.
    """

class TrackConditions(Packet, kw_only=True):
    """Packet 68: Track condition (7.4.2.20). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 68.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        conditions: A list of 1 to 32 TrackCondition, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    conditions: list[TrackCondition] = ...
    """A list of 1 to 32 TrackCondition, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class TrackConditions206(Packet, kw_only=True):
    """Packet 206: Track condition (6.5.1.5.23). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 206.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_TRACKINIT: Whether the profile is cleared (7.5.1.141).
            Derived: 1 if D_TRACKINIT is given, else 0.
        D_TRACKINIT: Where the profile returns to its initial state (7.5.1.32).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
            Present if Q_TRACKINIT = 1; otherwise None.
        conditions: A list of 1 to 32 TrackCondition206, counted by N_ITER.
            Present if Q_TRACKINIT = 0; otherwise empty.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACKINIT: int | None = None
    """Where the profile returns to its initial state (7.5.1.32).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    Present if Q_TRACKINIT = 1; otherwise None.
    """
    conditions: list[TrackCondition206] = ...
    """A list of 1 to 32 TrackCondition206, counted by N_ITER.
    Present if Q_TRACKINIT = 0; otherwise empty.
    """
    @property
    def Q_TRACKINIT(self) -> int:
        """Whether the profile is cleared (7.5.1.141).
        Derived: 1 if D_TRACKINIT is given, else 0.
        """

class TractionChange(Packet, kw_only=True):
    """Packet 39: Change of traction system (7.4.2.8). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 39.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_TRACTION: Where the traction system changes (7.5.1.34).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_VOLTAGE: Traction supply (7.5.1.78).
            Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
            600/750 V; spare: 6 to 15.
        NID_CTRACTION: National variant of the traction supply (7.5.1.86.1).
            Bits: 10.
            Present if M_VOLTAGE != 0; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACTION: int
    """Where the traction system changes (7.5.1.34).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_VOLTAGE: int
    """Traction supply (7.5.1.78).
    Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
    600/750 V; spare: 6 to 15.
    """
    NID_CTRACTION: int | None = None
    """National variant of the traction supply (7.5.1.86.1).
    Bits: 10.
    Present if M_VOLTAGE != 0; otherwise None.
    """

class TractionChange239(Packet, kw_only=True):
    """Packet 239: Change of traction system (6.5.1.5.25). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 239.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_TRACTION: Where the traction system changes (7.5.1.34).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_VOLTAGE: Traction supply (7.5.1.78).
            Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
            600/750 V; spare: 6 to 15.
        NID_CTRACTION: National variant of the traction supply (7.5.1.86.1).
            Bits: 10.
            Present if M_VOLTAGE != 0; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACTION: int
    """Where the traction system changes (7.5.1.34).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_VOLTAGE: int
    """Traction supply (7.5.1.78).
    Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
    600/750 V; spare: 6 to 15.
    """
    NID_CTRACTION: int | None = None
    """National variant of the traction supply (7.5.1.86.1).
    Bits: 10.
    Present if M_VOLTAGE != 0; otherwise None.
    """

class TractionChangeV1(Packet, kw_only=True):
    """Packet 39: Change of traction system (6.5.1.5.7). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 39.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_TRACTION: Where the traction system changes (7.5.1.34).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        M_TRACTION: Traction supply with its national variant (6.5.1.5.33).
            Bits: 8; 0: not electrified; 1: DC 3 kV, Italy; 2: AC 25 kV, France, conventional; 3: AC 25 kV,
            France, high speed; 5: DC 1.5 kV, France; 6: DC 1.5 kV, Netherlands; 7: AC 25 kV, Netherlands,
            conventional; 8: AC 25 kV, Netherlands, high speed; 11: AC 15 kV, Germany, 600 A; 12: AC 15 kV,
            Germany, 780 A; 13: AC 15 kV, Germany, 900 A; 15: AC 15 kV, Germany, 1500 A; 26: AC 25 kV, Italy;
            31: AC 25 kV, Spain, high speed, 1600 mm; 32: DC 3 kV, Spain, 220 km/h; 33: DC 3 kV, Spain, 160
            km/h; 34: AC 25 kV, Spain, high speed, 1600/1950 mm; 41: AC 15 kV, Switzerland, 1320/1450 mm; 42: AC
            15 kV, Switzerland, 1450/1600 mm; 43: AC 15 kV, Switzerland, 1950 mm; 44: AC 15 kV, Switzerland,
            1320/1450/1600 mm; 45: AC 15 kV, Switzerland, 1450/1600/1950 mm; 46: AC 15 kV, Switzerland,
            1320/1450/1600/1950 mm; 4, 9 to 10, 14, 16 to 25, 27 to 30, 35 to 40, 47 to 255: not interoperable.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_TRACTION: int
    """Where the traction system changes (7.5.1.34).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    M_TRACTION: int
    """Traction supply with its national variant (6.5.1.5.33).
    Bits: 8; 0: not electrified; 1: DC 3 kV, Italy; 2: AC 25 kV, France, conventional; 3: AC 25 kV,
    France, high speed; 5: DC 1.5 kV, France; 6: DC 1.5 kV, Netherlands; 7: AC 25 kV, Netherlands,
    conventional; 8: AC 25 kV, Netherlands, high speed; 11: AC 15 kV, Germany, 600 A; 12: AC 15 kV,
    Germany, 780 A; 13: AC 15 kV, Germany, 900 A; 15: AC 15 kV, Germany, 1500 A; 26: AC 25 kV, Italy;
    31: AC 25 kV, Spain, high speed, 1600 mm; 32: DC 3 kV, Spain, 220 km/h; 33: DC 3 kV, Spain, 160
    km/h; 34: AC 25 kV, Spain, high speed, 1600/1950 mm; 41: AC 15 kV, Switzerland, 1320/1450 mm; 42: AC
    15 kV, Switzerland, 1450/1600 mm; 43: AC 15 kV, Switzerland, 1950 mm; 44: AC 15 kV, Switzerland,
    1320/1450/1600 mm; 45: AC 15 kV, Switzerland, 1450/1600/1950 mm; 46: AC 15 kV, Switzerland,
    1320/1450/1600/1950 mm; 4, 9 to 10, 14, 16 to 25, 27 to 30, 35 to 40, 47 to 255: not interoperable.
    """

class TractionSystem(Element, kw_only=True):
    """One element of a list in TrainData (7.4.3.5).

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        M_VOLTAGE: Traction supply (7.5.1.78).
            Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
            600/750 V; spare: 6 to 15.
        NID_CTRACTION: National variant of the traction supply (7.5.1.86.1).
            Bits: 10.
            Present if M_VOLTAGE != 0; otherwise None.
    """
    M_VOLTAGE: int
    """Traction supply (7.5.1.78).
    Bits: 4; 0: not electrified; 1: AC 25 kV 50 Hz; 2: AC 15 kV 16.7 Hz; 3: DC 3 kV; 4: DC 1.5 kV; 5: DC
    600/750 V; spare: 6 to 15.
    """
    NID_CTRACTION: int | None = None
    """National variant of the traction supply (7.5.1.86.1).
    Bits: 10.
    Present if M_VOLTAGE != 0; otherwise None.
    """

class TractionSystemV1(Element, kw_only=True):
    """One element of a list in TrainDataV1 (6.5.1.5.25.2).

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        M_TRACTION: Traction supply with its national variant (6.5.1.5.33).
            Bits: 8; 0: not electrified; 1: DC 3 kV, Italy; 2: AC 25 kV, France, conventional; 3: AC 25 kV,
            France, high speed; 5: DC 1.5 kV, France; 6: DC 1.5 kV, Netherlands; 7: AC 25 kV, Netherlands,
            conventional; 8: AC 25 kV, Netherlands, high speed; 11: AC 15 kV, Germany, 600 A; 12: AC 15 kV,
            Germany, 780 A; 13: AC 15 kV, Germany, 900 A; 15: AC 15 kV, Germany, 1500 A; 26: AC 25 kV, Italy;
            31: AC 25 kV, Spain, high speed, 1600 mm; 32: DC 3 kV, Spain, 220 km/h; 33: DC 3 kV, Spain, 160
            km/h; 34: AC 25 kV, Spain, high speed, 1600/1950 mm; 41: AC 15 kV, Switzerland, 1320/1450 mm; 42: AC
            15 kV, Switzerland, 1450/1600 mm; 43: AC 15 kV, Switzerland, 1950 mm; 44: AC 15 kV, Switzerland,
            1320/1450/1600 mm; 45: AC 15 kV, Switzerland, 1450/1600/1950 mm; 46: AC 15 kV, Switzerland,
            1320/1450/1600/1950 mm; 4, 9 to 10, 14, 16 to 25, 27 to 30, 35 to 40, 47 to 255: not interoperable.
    """
    M_TRACTION: int
    """Traction supply with its national variant (6.5.1.5.33).
    Bits: 8; 0: not electrified; 1: DC 3 kV, Italy; 2: AC 25 kV, France, conventional; 3: AC 25 kV,
    France, high speed; 5: DC 1.5 kV, France; 6: DC 1.5 kV, Netherlands; 7: AC 25 kV, Netherlands,
    conventional; 8: AC 25 kV, Netherlands, high speed; 11: AC 15 kV, Germany, 600 A; 12: AC 15 kV,
    Germany, 780 A; 13: AC 15 kV, Germany, 900 A; 15: AC 15 kV, Germany, 1500 A; 26: AC 25 kV, Italy;
    31: AC 25 kV, Spain, high speed, 1600 mm; 32: DC 3 kV, Spain, 220 km/h; 33: DC 3 kV, Spain, 160
    km/h; 34: AC 25 kV, Spain, high speed, 1600/1950 mm; 41: AC 15 kV, Switzerland, 1320/1450 mm; 42: AC
    15 kV, Switzerland, 1450/1600 mm; 43: AC 15 kV, Switzerland, 1950 mm; 44: AC 15 kV, Switzerland,
    1320/1450/1600 mm; 45: AC 15 kV, Switzerland, 1450/1600/1950 mm; 46: AC 15 kV, Switzerland,
    1320/1450/1600/1950 mm; 4, 9 to 10, 14, 16 to 25, 27 to 30, 35 to 40, 47 to 255: not interoperable.
    """

class TrainData(Packet, kw_only=True):
    """Packet 11: Validated train data (7.4.3.5). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 11.
        NC_CDTRAIN: Cant deficiency class of the train (7.5.1.82.2).
            Bits: 4; 0: 80 mm; 1: 100 mm; 2: 130 mm; 3: 150 mm; 4: 165 mm; 5: 180 mm; 6: 210 mm; 7: 225 mm; 8:
            245 mm; 9: 275 mm; 10: 300 mm; spare: 11 to 15.
        NC_TRAIN: Other classes that the train is in (7.5.1.84).
            Bits: 15; bit 0: freight in P; bit 1: freight in G; bit 2: passenger; spare: 8 to 32767.
        L_TRAIN: Length of the train (7.5.1.56).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
        V_MAXTRAIN: Top speed of the train (7.5.1.160).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        M_LOADINGGAUGE: Loading gauge of the train (7.5.1.68).
            Bits: 8; 0: no interoperable gauge; 1: G1; 2: GA; 3: GB; 4: GC; spare: 5 to 255.
        M_AXLELOADCAT: Axle load class, lightest first (7.5.1.62).
            Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
            12: E5; spare: 13 to 127.
        M_AIRTIGHT: Whether the train can be sealed (7.5.1.61).
            Bits: 2; 0: not fitted; 1: fitted; spare: 2 to 3.
        N_AXLE: Axles of the unit that carries the on-board (7.5.1.79.1).
            Bits: 10; 1023: unknown.
        traction_systems: A list of 0 to 31 TractionSystem, counted by N_ITER.
        national_systems: A list of 0 to 31 NationalSystem, counted by N_ITER.
    """
    NC_CDTRAIN: int
    """Cant deficiency class of the train (7.5.1.82.2).
    Bits: 4; 0: 80 mm; 1: 100 mm; 2: 130 mm; 3: 150 mm; 4: 165 mm; 5: 180 mm; 6: 210 mm; 7: 225 mm; 8:
    245 mm; 9: 275 mm; 10: 300 mm; spare: 11 to 15.
    """
    NC_TRAIN: int
    """Other classes that the train is in (7.5.1.84).
    Bits: 15; bit 0: freight in P; bit 1: freight in G; bit 2: passenger; spare: 8 to 32767.
    """
    L_TRAIN: int
    """Length of the train (7.5.1.56).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    """
    V_MAXTRAIN: int
    """Top speed of the train (7.5.1.160).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    M_LOADINGGAUGE: int
    """Loading gauge of the train (7.5.1.68).
    Bits: 8; 0: no interoperable gauge; 1: G1; 2: GA; 3: GB; 4: GC; spare: 5 to 255.
    """
    M_AXLELOADCAT: int
    """Axle load class, lightest first (7.5.1.62).
    Bits: 7; 0: A; 1: HS17; 2: B1; 3: B2; 4: C2; 5: C3; 6: C4; 7: D2; 8: D3; 9: D4; 10: D4XL; 11: E4;
    12: E5; spare: 13 to 127.
    """
    M_AIRTIGHT: int
    """Whether the train can be sealed (7.5.1.61).
    Bits: 2; 0: not fitted; 1: fitted; spare: 2 to 3.
    """
    N_AXLE: int
    """Axles of the unit that carries the on-board (7.5.1.79.1).
    Bits: 10; 1023: unknown.
    """
    traction_systems: list[TractionSystem] = ...
    """A list of 0 to 31 TractionSystem, counted by N_ITER."""
    national_systems: list[NationalSystem] = ...
    """A list of 0 to 31 NationalSystem, counted by N_ITER."""

class TrainDataV1(Packet, kw_only=True):
    """Packet 11: Validated train data (6.5.1.5.25.2). Sent by the train to: rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 11.
        NID_OPERATIONAL: Running number of the train (6.5.1.5.34.2).
            Bits: 32, decimal digits with F as fill; 4294967295: unknown.
        NC_TRAIN: Classes that the train is in (6.5.1.5.34.1).
            Bits: 15; bit 0: 275 mm; bit 1: 80 mm; bit 2: 100 mm; bit 3: 130 mm; bit 4: 150 mm; bit 5: 165 mm;
            bit 6: 180 mm; bit 7: 225 mm; bit 8: 300 mm; bit 9: freight in P; bit 10: freight in G; bit 11:
            passenger; bit 12: 245 mm; bit 13: 210 mm; spare: 16384 to 32767.
        L_TRAIN: Length of the train (7.5.1.56).
            Bits: 12; step: 1 m; range: 0 m to 4095 m.
        V_MAXTRAIN: Top speed of the train (7.5.1.160).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        M_LOADINGGAUGE: Loading gauge of the train (6.5.1.5.27.2).
            Bits: 8; 0: not defined; 1 to 255: not interoperable.
        M_AXLELOAD: Weight on one axle (6.5.1.5.27).
            Bits: 7; step: 0.5 t; range: 0 t to 40 t; 126: above 40 t; spare: 81 to 125, 127.
        M_AIRTIGHT: Whether the train can be sealed (7.5.1.61).
            Bits: 2; 0: not fitted; 1: fitted; spare: 2 to 3.
        traction_systems: A list of 0 to 31 TractionSystemV1, counted by N_ITER.
        national_systems: A list of 0 to 31 NationalSystem, counted by N_ITER.
    """
    NID_OPERATIONAL: int
    """Running number of the train (6.5.1.5.34.2).
    Bits: 32, decimal digits with F as fill; 4294967295: unknown.
    """
    NC_TRAIN: int
    """Classes that the train is in (6.5.1.5.34.1).
    Bits: 15; bit 0: 275 mm; bit 1: 80 mm; bit 2: 100 mm; bit 3: 130 mm; bit 4: 150 mm; bit 5: 165 mm;
    bit 6: 180 mm; bit 7: 225 mm; bit 8: 300 mm; bit 9: freight in P; bit 10: freight in G; bit 11:
    passenger; bit 12: 245 mm; bit 13: 210 mm; spare: 16384 to 32767.
    """
    L_TRAIN: int
    """Length of the train (7.5.1.56).
    Bits: 12; step: 1 m; range: 0 m to 4095 m.
    """
    V_MAXTRAIN: int
    """Top speed of the train (7.5.1.160).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    M_LOADINGGAUGE: int
    """Loading gauge of the train (6.5.1.5.27.2).
    Bits: 8; 0: not defined; 1 to 255: not interoperable.
    """
    M_AXLELOAD: int
    """Weight on one axle (6.5.1.5.27).
    Bits: 7; step: 0.5 t; range: 0 t to 40 t; 126: above 40 t; spare: 81 to 125, 127.
    """
    M_AIRTIGHT: int
    """Whether the train can be sealed (7.5.1.61).
    Bits: 2; 0: not fitted; 1: fitted; spare: 2 to 3.
    """
    traction_systems: list[TractionSystemV1] = ...
    """A list of 0 to 31 TractionSystemV1, counted by N_ITER."""
    national_systems: list[NationalSystem] = ...
    """A list of 0 to 31 NationalSystem, counted by N_ITER."""

class TrainRunningNumber(Packet, kw_only=True):
    """Packet 5: Train running number (7.4.3.4.1). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 5.
        NID_OPERATIONAL: Running number of the train (7.5.1.92).
            Bits: 32, decimal digits with F as fill; spare: 4294967295.
    """
    NID_OPERATIONAL: int
    """Running number of the train (7.5.1.92).
    Bits: 32, decimal digits with F as fill; spare: 4294967295.
    """

class TrainRunningNumberFromRbc(Packet, kw_only=True):
    """Packet 140: Train running number from RBC (7.4.2.36). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 140.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        NID_OPERATIONAL: Running number of the train (7.5.1.92).
            Bits: 32, decimal digits with F as fill; spare: 4294967295.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_OPERATIONAL: int
    """Running number of the train (7.5.1.92).
    Bits: 32, decimal digits with F as fill; spare: 4294967295.
    """

class TsrInhibition(Packet, kw_only=True):
    """Packet 64: Inhibition of revocable TSRs from balises (7.4.2.16.1). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 64.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """

class TsrRevocation(Packet, kw_only=True):
    """Packet 66: Temporary speed restriction revocation (7.4.2.18). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 66.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        NID_TSR: Which temporary restriction is meant (7.5.1.99).
            Bits: 8; 255: not revocable; 0 to 126: from balise, loop or RIU; 127 to 254: from RBC.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_TSR: int
    """Which temporary restriction is meant (7.5.1.99).
    Bits: 8; 255: not revocable; 0 to 126: from balise, loop or RIU; 127 to 254: from RBC.
    """

class TwoGroupPositionReport(Packet, kw_only=True):
    """Packet 1: Position report based on two balise groups (7.4.3.2). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 1.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        NID_PRVLRBG: The LRBG before the present one (7.5.1.94).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        D_LRBG: How far the estimated front end is from the LRBG (7.5.1.13).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        Q_DIRLRBG: Which way the train faces, against the LRBG (7.5.1.104).
            Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
        Q_DLRBG: Side of the LRBG that the front end is on (7.5.1.106).
            Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
        L_DOUBTOVER: Possible over-reading, with the accuracy of the LRBG (7.5.1.43).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        L_DOUBTUNDER: Possible under-reading, with the accuracy of the LRBG (7.5.1.44).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
        Q_LENGTH: What is known of train integrity (7.5.1.112).
            Bits: 2; also called: Q_INTEGRITY; 0: no information; 1: confirmed by device; 2: confirmed by
            driver; 3: lost.
        L_TRAININT: Length within which the whole train is known to be (7.5.1.57).
            Bits: 15; step: 1 m; range: 0 m to 32767 m.
            Present if Q_LENGTH = 1 or 2; otherwise None.
        V_TRAIN: Speed of the train (7.5.1.172).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        Q_DIRTRAIN: Which way the train moves, against the LRBG (7.5.1.105).
            Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
        M_MODE: Mode the on-board is in (7.5.1.72).
            Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Shunting / SH; 4:
            Unfitted / UN; 5: Sleeping / SL; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 9: System
            Failure / SF; 10: Isolation / IS; 11: Non Leading / NL; 12: Limited Supervision / LS; 13: National
            System / SN; 14: Reversing / RV; 15: Passive Shunting / PS.
        M_LEVEL: Level the train runs in (7.5.1.65).
            Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
            spare: 5 to 7.
        NID_NTC: National train control system (7.5.1.98).
            Bits: 8; also called: NID_STM.
            Present if M_LEVEL = 1; otherwise None.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    NID_PRVLRBG: int
    """The LRBG before the present one (7.5.1.94).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    D_LRBG: int
    """How far the estimated front end is from the LRBG (7.5.1.13).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    Q_DIRLRBG: int
    """Which way the train faces, against the LRBG (7.5.1.104).
    Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
    """
    Q_DLRBG: int
    """Side of the LRBG that the front end is on (7.5.1.106).
    Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
    """
    L_DOUBTOVER: int
    """Possible over-reading, with the accuracy of the LRBG (7.5.1.43).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    L_DOUBTUNDER: int
    """Possible under-reading, with the accuracy of the LRBG (7.5.1.44).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: unknown.
    """
    Q_LENGTH: int
    """What is known of train integrity (7.5.1.112).
    Bits: 2; also called: Q_INTEGRITY; 0: no information; 1: confirmed by device; 2: confirmed by
    driver; 3: lost.
    """
    L_TRAININT: int | None = None
    """Length within which the whole train is known to be (7.5.1.57).
    Bits: 15; step: 1 m; range: 0 m to 32767 m.
    Present if Q_LENGTH = 1 or 2; otherwise None.
    """
    V_TRAIN: int
    """Speed of the train (7.5.1.172).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """
    Q_DIRTRAIN: int
    """Which way the train moves, against the LRBG (7.5.1.105).
    Bits: 2; 0: reverse; 1: nominal; 2: unknown; spare: 3.
    """
    M_MODE: int
    """Mode the on-board is in (7.5.1.72).
    Bits: 4; 0: Full Supervision / FS; 1: On Sight / OS; 2: Staff Responsible / SR; 3: Shunting / SH; 4:
    Unfitted / UN; 5: Sleeping / SL; 6: Stand By / SB; 7: Trip / TR; 8: Post Trip / PT; 9: System
    Failure / SF; 10: Isolation / IS; 11: Non Leading / NL; 12: Limited Supervision / LS; 13: National
    System / SN; 14: Reversing / RV; 15: Passive Shunting / PS.
    """
    M_LEVEL: int
    """Level the train runs in (7.5.1.65).
    Bits: 3; 0: level 0 / L0; 1: level NTC / NTC; 2: level 1 / L1; 3: level 2 / L2; 4: level 3 / L3;
    spare: 5 to 7.
    """
    NID_NTC: int | None = None
    """National train control system (7.5.1.98).
    Bits: 8; also called: NID_STM.
    Present if M_LEVEL = 1; otherwise None.
    """

class UnknownPacket(Packet, kw_only=True):
    """Unknown packet (7.3.3.4). Sent by: balise, loop, rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93).
            Bits: 8.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        DATA: All remaining bits, as a string of 0 and 1.
    """
    NID_PACKET: int
    """Which packet this is (7.5.1.93).
    Bits: 8.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    DATA: str
    """All remaining bits, as a string of 0 and 1."""

class UnknownTrainPacket(Packet, kw_only=True):
    """Unknown packet (7.3.3.4). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93).
            Bits: 8.
        DATA: All remaining bits, as a string of 0 and 1.
    """
    NID_PACKET: int
    """Which packet this is (7.5.1.93).
    Bits: 8.
    """
    DATA: str
    """All remaining bits, as a string of 0 and 1."""

class VbcMarker(Packet, kw_only=True):
    """Packet 0: Virtual balise cover marker (7.4.2.0). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 0.
        NID_VBCMK: Which virtual balise cover is meant (7.5.1.99.1).
            Bits: 6.
    """
    NID_VBCMK: int
    """Which virtual balise cover is meant (7.5.1.99.1).
    Bits: 6.
    """

class VbcMarker200(Packet, kw_only=True):
    """Packet 200: Virtual balise cover marker (6.5.1.5.21). Sent by: balise.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 200.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        NID_VBCMK: Which virtual balise cover is meant (7.5.1.99.1).
            Bits: 6.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    NID_VBCMK: int
    """Which virtual balise cover is meant (7.5.1.99.1).
    Bits: 6.
    """

class VbcOrder(Packet, kw_only=True):
    """Packet 6: Virtual balise cover order (7.4.2.2.1). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_PACKET: Which packet this is (7.5.1.93). Always 6.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        Q_VBCO: What to do with the virtual cover (7.5.1.142.1).
            Bits: 1; 0: remove; 1: set.
        NID_VBCMK: Which virtual balise cover is meant (7.5.1.99.1).
            Bits: 6.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        T_VBC: How long the virtual cover holds (7.5.1.154.1).
            Bits: 8; step: 1 days; range: 0 days to 255 days.
            Present if Q_VBCO = 1; otherwise None.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    Q_VBCO: int
    """What to do with the virtual cover (7.5.1.142.1).
    Bits: 1; 0: remove; 1: set.
    """
    NID_VBCMK: int
    """Which virtual balise cover is meant (7.5.1.99.1).
    Bits: 6.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    T_VBC: int | None = None
    """How long the virtual cover holds (7.5.1.154.1).
    Bits: 8; step: 1 days; range: 0 days to 255 days.
    Present if Q_VBCO = 1; otherwise None.
    """
