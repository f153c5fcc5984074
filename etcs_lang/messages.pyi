# Written by `python -m etcs_lang.codec.stubs` from packet_defs/. Do not edit.

from etcs_lang.codec.classes import RadioMessage, Telegram

__all__ = [
    "Acknowledgement",
    "BaliseTelegram",
    "ConditionalEmergencyStop",
    "ConditionalEmergencyStopV1",
    "ConsistLengthAcknowledgement",
    "ConsistLengthInformation",
    "CoordinateSystemAssignment",
    "EmergencyStopAcknowledgement",
    "EmergencyStopRevocation",
    "EndOfMission",
    "EndOfMissionV23",
    "GeneralMessage",
    "InfillMovementAuthority",
    "LoopMessage",
    "MaRequest",
    "MaRequestV1",
    "MovementAuthority",
    "NoCompatibleVersion",
    "RadioInfillRequest",
    "SessionAcknowledgement",
    "SessionEstablished",
    "SessionInitiation",
    "SessionTermination",
    "SessionTerminationAcknowledgement",
    "ShiftedMovementAuthority",
    "ShortenMaGranted",
    "ShortenMaRejected",
    "ShortenMaRequest",
    "ShuntingAuthorised",
    "ShuntingRefused",
    "ShuntingRequest",
    "SmAuthorisation",
    "SmRefused",
    "SmRequest",
    "SomPositionConfirmed",
    "SomPositionReport",
    "SrAuthorisation",
    "TextAcknowledged",
    "TrackAheadFreeGranted",
    "TrackAheadFreeRequest",
    "TrackAheadFreeRequestV1",
    "TracksideSystemVersion",
    "TrainAccepted",
    "TrainDataAcknowledgement",
    "TrainPositionReport",
    "TrainRejected",
    "TripExitRecognition",
    "UnconditionalEmergencyStop",
    "UnknownMessage",
    "ValidatedTrainData",
]

class Acknowledgement(RadioMessage, kw_only=True):
    """Message 146: Acknowledgement (8.6.7). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 146.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class BaliseTelegram(Telegram, kw_only=True):
    """Balise telegram (8.4.2.1). Sent by: balise.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_UPDOWN: Which way the telegram travels (7.5.1.142).
            Bits: 1; 0: down-link; 1: up-link; if left out: 1.
        M_VERSION: System version, X in three bits and Y in four (7.5.1.79).
            Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
        Q_MEDIA: What carries the data (7.5.1.119). Always 0.
        N_PIG: Place of the balise in its group (7.5.1.81).
            Bits: 3; 0: 1st; 1: 2nd; 2: 3rd; 3: 4th; 4: 5th; 5: 6th; 6: 7th; 7: 8th; if left out: 0.
        N_TOTAL: Size of the group, less one (7.5.1.82).
            Bits: 3; 0: 1 balise; 1: 2 balises; 2: 3 balises; 3: 4 balises; 4: 5 balises; 5: 6 balises; 6: 7
            balises; 7: 8 balises; if left out: 0.
        M_DUP: Which neighbour this balise copies, seen in the nominal direction (7.5.1.63).
            Bits: 2; 0: no duplicate; 1: duplicate of next; 2: duplicate of previous; spare: 3; if left out: 0.
        M_MCOUNT: Which group message the telegram is part of (7.5.1.71).
            Bits: 8; 254: fits no message; 255: fits every message; if left out: 255.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
        Q_LINK: Whether the group takes part in linking (7.5.1.114).
            Bits: 1; 0: unlinked; 1: linked.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it. Packet 255 is implied.
        fill_to: The bits to fill to: 210, 830, or 0 for no fill; None for what is usual.
        fill: The bits after packet 255, as a string of 0 and 1; None for the usual ones.
    """
    Q_UPDOWN: int = 1
    """Which way the telegram travels (7.5.1.142).
    Bits: 1; 0: down-link; 1: up-link; if left out: 1.
    """
    M_VERSION: int
    """System version, X in three bits and Y in four (7.5.1.79).
    Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """
    N_PIG: int = 0
    """Place of the balise in its group (7.5.1.81).
    Bits: 3; 0: 1st; 1: 2nd; 2: 3rd; 3: 4th; 4: 5th; 5: 6th; 6: 7th; 7: 8th; if left out: 0.
    """
    N_TOTAL: int = 0
    """Size of the group, less one (7.5.1.82).
    Bits: 3; 0: 1 balise; 1: 2 balises; 2: 3 balises; 3: 4 balises; 4: 5 balises; 5: 6 balises; 6: 7
    balises; 7: 8 balises; if left out: 0.
    """
    M_DUP: int = 0
    """Which neighbour this balise copies, seen in the nominal direction (7.5.1.63).
    Bits: 2; 0: no duplicate; 1: duplicate of next; 2: duplicate of previous; spare: 3; if left out: 0.
    """
    M_MCOUNT: int = 255
    """Which group message the telegram is part of (7.5.1.71).
    Bits: 8; 254: fits no message; 255: fits every message; if left out: 255.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    Q_LINK: int
    """Whether the group takes part in linking (7.5.1.114).
    Bits: 1; 0: unlinked; 1: linked.
    """
    @property
    def Q_MEDIA(self) -> int:
        """What carries the data (7.5.1.119). Always 0."""

class ConditionalEmergencyStop(RadioMessage, kw_only=True):
    """Message 15: Conditional emergency stop (8.7.6). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 15.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        NID_EM: Which emergency stop is meant (7.5.1.87).
            Bits: 4.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_REF: Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
            Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        D_EMERGENCYSTOP: Where the train is to stop in the emergency (7.5.1.5).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    NID_EM: int
    """Which emergency stop is meant (7.5.1.87).
    Bits: 4.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_REF: int
    """Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
    Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    D_EMERGENCYSTOP: int
    """Where the train is to stop in the emergency (7.5.1.5).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ConditionalEmergencyStopV1(RadioMessage, kw_only=True):
    """Message 15: Conditional emergency stop (6.5.1.6.7). Sent by: rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 15.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        NID_EM: Which emergency stop is meant (7.5.1.87).
            Bits: 4.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        D_EMERGENCYSTOP: Where the train is to stop in the emergency (7.5.1.5).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    NID_EM: int
    """Which emergency stop is meant (7.5.1.87).
    Bits: 4.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    D_EMERGENCYSTOP: int
    """Where the train is to stop in the emergency (7.5.1.5).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ConsistLengthAcknowledgement(RadioMessage, kw_only=True):
    """Message 7: Acknowledgement of safe consist length (8.7.3.1). Sent by: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 7.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class ConsistLengthInformation(RadioMessage, kw_only=True):
    """Message 133: Safe consist length information (8.6.3.1). Sent by the train to: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 133.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class CoordinateSystemAssignment(RadioMessage, kw_only=True):
    """Message 45: Assignment of coordinate system (8.7.22). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 45.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        Q_ORIENTATION: Direction that the RBC gives a single balise (7.5.1.125).
            Bits: 1; 0: reverse; 1: nominal.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    Q_ORIENTATION: int
    """Direction that the RBC gives a single balise (7.5.1.125).
    Bits: 1; 0: reverse; 1: nominal.
    """

class EmergencyStopAcknowledgement(RadioMessage, kw_only=True):
    """Message 147: Acknowledgement of emergency stop (8.6.8). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 147.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        NID_EM: Which emergency stop is meant (7.5.1.87).
            Bits: 4.
        Q_EMERGENCYSTOP: What the train made of the emergency stop (7.5.1.107).
            Bits: 2; 0: accepted, authority shortened; 1: accepted, authority unchanged; 2: unconditional stop;
            3: rejected, location passed.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    NID_EM: int
    """Which emergency stop is meant (7.5.1.87).
    Bits: 4.
    """
    Q_EMERGENCYSTOP: int
    """What the train made of the emergency stop (7.5.1.107).
    Bits: 2; 0: accepted, authority shortened; 1: accepted, authority unchanged; 2: unconditional stop;
    3: rejected, location passed.
    """

class EmergencyStopRevocation(RadioMessage, kw_only=True):
    """Message 18: Revocation of emergency stop (8.7.8). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 18.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        NID_EM: Which emergency stop is meant (7.5.1.87).
            Bits: 4.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    NID_EM: int
    """Which emergency stop is meant (7.5.1.87).
    Bits: 4.
    """

class EndOfMission(RadioMessage, kw_only=True):
    """Message 150: End of mission (8.6.10). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 150.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class EndOfMissionV23(RadioMessage, kw_only=True):
    """Message 150: End of mission (8.6.10). Sent by the train to: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 150.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        Q_DESK: Whether a desk is open (7.5.1.102.2).
            Bits: 1; 0: closed; 1: open.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    Q_DESK: int
    """Whether a desk is open (7.5.1.102.2).
    Bits: 1; 0: closed; 1: open.
    """

class GeneralMessage(RadioMessage, kw_only=True):
    """Message 24: General message (8.7.9). Sent by: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 24.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class InfillMovementAuthority(RadioMessage, kw_only=True):
    """Message 37: Infill MA (8.7.15). Sent by: riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 37.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class LoopMessage(Telegram, kw_only=True):
    """Loop message (8.4.3.1). Sent by: loop.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        Q_UPDOWN: Which way the telegram travels (7.5.1.142).
            Bits: 1; 0: down-link; 1: up-link; if left out: 1.
        M_VERSION: System version, X in three bits and Y in four (7.5.1.79).
            Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
        Q_MEDIA: What carries the data (7.5.1.119). Always 1.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_LOOP: Loop within its region (7.5.1.89).
            Bits: 14.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it. Packet 255 is implied.
        fill_to: The bits to fill to: 210, 830, or 0 for no fill; None for what is usual.
        fill: The bits after packet 255, as a string of 0 and 1; None for the usual ones.
    """
    Q_UPDOWN: int = 1
    """Which way the telegram travels (7.5.1.142).
    Bits: 1; 0: down-link; 1: up-link; if left out: 1.
    """
    M_VERSION: int
    """System version, X in three bits and Y in four (7.5.1.79).
    Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_LOOP: int
    """Loop within its region (7.5.1.89).
    Bits: 14.
    """
    @property
    def Q_MEDIA(self) -> int:
        """What carries the data (7.5.1.119). Always 1."""

class MaRequest(RadioMessage, kw_only=True):
    """Message 132: MA request (8.6.3). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 132.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        Q_MARQSTREASON: Why the train asks for an authority (7.5.1.118.3).
            Bits: 5; bit 0: start selected; bit 1: perturbation location near; bit 2: timer about to expire; bit
            3: track description deleted; bit 4: track ahead free.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    Q_MARQSTREASON: int
    """Why the train asks for an authority (7.5.1.118.3).
    Bits: 5; bit 0: start selected; bit 1: perturbation location near; bit 2: timer about to expire; bit
    3: track description deleted; bit 4: track ahead free.
    """

class MaRequestV1(RadioMessage, kw_only=True):
    """Message 132: MA request (6.5.1.6.6.3). Sent by the train to: rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 132.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        Q_TRACKDEL: Whether the on-board has dropped track description (6.5.1.5.35.1).
            Bits: 1; 0: not deleted; 1: deleted.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    Q_TRACKDEL: int
    """Whether the on-board has dropped track description (6.5.1.5.35.1).
    Bits: 1; 0: not deleted; 1: deleted.
    """

class MovementAuthority(RadioMessage, kw_only=True):
    """Message 3: Movement authority (8.7.2). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 3.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class NoCompatibleVersion(RadioMessage, kw_only=True):
    """Message 154: No compatible version supported (8.6.12). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 154.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class RadioInfillRequest(RadioMessage, kw_only=True):
    """Message 153: Radio infill request (8.6.11). Sent by the train to: riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 153.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        NID_C: Country or region (7.5.1.86).
            Bits: 10.
        NID_BG: Balise group within its region (7.5.1.85).
            Bits: 14; 16383: unknown.
        Q_INFILL: Whether infill starts or ends (7.5.1.111).
            Bits: 1; 0: enter; 1: exit.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    NID_C: int
    """Country or region (7.5.1.86).
    Bits: 10.
    """
    NID_BG: int
    """Balise group within its region (7.5.1.85).
    Bits: 14; 16383: unknown.
    """
    Q_INFILL: int
    """Whether infill starts or ends (7.5.1.111).
    Bits: 1; 0: enter; 1: exit.
    """

class SessionAcknowledgement(RadioMessage, kw_only=True):
    """Message 38: Acknowledgement of session establishment (8.7.16). Sent by: rbc, riu.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 38.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
            Present if L_MESSAGE = 10, which follows from giving NID_LRBG; otherwise None.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int | None = None
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    Present if L_MESSAGE = 10, which follows from giving NID_LRBG; otherwise None.
    """

class SessionEstablished(RadioMessage, kw_only=True):
    """Message 159: Session established (6.5.2.3.3.3). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 159.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class SessionInitiation(RadioMessage, kw_only=True):
    """Message 155: Initiation of a session (8.6.13). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 155.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class SessionTermination(RadioMessage, kw_only=True):
    """Message 156: Termination of a session (8.6.14). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 156.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class SessionTerminationAcknowledgement(RadioMessage, kw_only=True):
    """Message 39: Acknowledgement of session termination (8.7.17). Sent by: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 39.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class ShiftedMovementAuthority(RadioMessage, kw_only=True):
    """Message 33: MA with shifted location reference (8.7.13). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 33.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_REF: Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
            Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_REF: int
    """Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
    Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class ShortenMaGranted(RadioMessage, kw_only=True):
    """Message 137: Request to shorten MA is granted (8.6.5). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 137.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class ShortenMaRejected(RadioMessage, kw_only=True):
    """Message 138: Request to shorten MA is rejected (8.6.6). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 138.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class ShortenMaRequest(RadioMessage, kw_only=True):
    """Message 9: Request to shorten MA (8.7.5). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 9.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class ShuntingAuthorised(RadioMessage, kw_only=True):
    """Message 28: SH authorised (8.7.11). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 28.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class ShuntingRefused(RadioMessage, kw_only=True):
    """Message 27: SH refused (8.7.10). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 27.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class ShuntingRequest(RadioMessage, kw_only=True):
    """Message 130: Request for shunting (8.6.2). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 130.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class SmAuthorisation(RadioMessage, kw_only=True):
    """Message 4: SM authorisation (8.7.2.1). Sent by: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 4.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_REF: Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
            Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        V_SM: Ceiling in Supervised Manoeuvre (7.5.1.170.1).
            Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_REF: int
    """Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
    Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    V_SM: int
    """Ceiling in Supervised Manoeuvre (7.5.1.170.1).
    Bits: 7; step: 5 km/h; range: 0 km/h to 600 km/h; spare: 121 to 127.
    """

class SmRefused(RadioMessage, kw_only=True):
    """Message 5: SM refused (8.7.2.2). Sent by: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 5.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class SmRequest(RadioMessage, kw_only=True):
    """Message 131: Request for Supervised Manoeuvre (8.6.2.1). Sent by the train to: rbc.

    Clauses and values are those of version 3.0; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 131.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class SomPositionConfirmed(RadioMessage, kw_only=True):
    """Message 43: SoM position report confirmed (8.7.21). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 43.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class SomPositionReport(RadioMessage, kw_only=True):
    """Message 157: SoM position report (8.6.15). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 157.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        Q_STATUS: State of the position at start of mission (7.5.1.134).
            Bits: 2; also called: Q_STATUSLRBG; 0: invalid; 1: valid; 2: unknown; spare: 3.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    Q_STATUS: int
    """State of the position at start of mission (7.5.1.134).
    Bits: 2; also called: Q_STATUSLRBG; 0: invalid; 1: valid; 2: unknown; spare: 3.
    """

class SrAuthorisation(RadioMessage, kw_only=True):
    """Message 2: SR authorisation (8.7.1). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 2.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_SR: How far the train may run in Staff Responsible (7.5.1.25).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_SR: int
    """How far the train may run in Staff Responsible (7.5.1.25).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE; 32767: infinite / ∞.
    """

class TextAcknowledged(RadioMessage, kw_only=True):
    """Message 158: Text message acknowledged by driver (8.6.16). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 158.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        NID_TEXTMESSAGE: Which text the acknowledgement is for (7.5.1.98.1).
            Bits: 8.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
    NID_TEXTMESSAGE: int
    """Which text the acknowledgement is for (7.5.1.98.1).
    Bits: 8.
    """

class TrackAheadFreeGranted(RadioMessage, kw_only=True):
    """Message 149: Track ahead free granted (8.6.9). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 149.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class TrackAheadFreeRequest(RadioMessage, kw_only=True):
    """Message 34: Track ahead free request (8.7.14). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 34.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        D_REF: Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
            Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        D_TAFDISPLAY: Where the track ahead free request appears (7.5.1.30).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TAFDISPLAY: How far the track ahead free request stays on display (7.5.1.52).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    D_REF: int
    """Shift of the location reference from the LRBG, positive in its nominal direction (7.5.1.22).
    Bits: 16, signed; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    D_TAFDISPLAY: int
    """Where the track ahead free request appears (7.5.1.30).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TAFDISPLAY: int
    """How far the track ahead free request stays on display (7.5.1.52).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class TrackAheadFreeRequestV1(RadioMessage, kw_only=True):
    """Message 34: Track ahead free request (6.5.1.6.8). Sent by: rbc.

    Clauses and values are those of version 1.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 34.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        Q_SCALE: Unit of the distances that follow (7.5.1.129).
            Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
        Q_DIR: Direction that the data is for (7.5.1.103).
            Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
        D_TAFDISPLAY: Where the track ahead free request appears (7.5.1.30).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        L_TAFDISPLAY: How far the track ahead free request stays on display (7.5.1.52).
            Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    Q_SCALE: int = 1
    """Unit of the distances that follow (7.5.1.129).
    Bits: 2; 0: 0.1 m; 1: 1 m; 2: 10 m; spare: 3; if left out: 1.
    """
    Q_DIR: int
    """Direction that the data is for (7.5.1.103).
    Bits: 2; 0: reverse; 1: nominal; 2: both / both directions; spare: 3.
    """
    D_TAFDISPLAY: int
    """Where the track ahead free request appears (7.5.1.30).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """
    L_TAFDISPLAY: int
    """How far the track ahead free request stays on display (7.5.1.52).
    Bits: 15; step: 10 cm, 1 m or 10 m, by Q_SCALE.
    """

class TracksideSystemVersion(RadioMessage, kw_only=True):
    """Message 32: RBC/RIU system version (8.7.12). Sent by: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 32.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        M_VERSION: System version, X in three bits and Y in four (7.5.1.79).
            Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    M_VERSION: int
    """System version, X in three bits and Y in four (7.5.1.79).
    Bits: 7; 16: 1.0; 17: 1.1; 32: 2.0; 33: 2.1; 0 to 15: before ETCS; spare: 18 to 31.
    """

class TrainAccepted(RadioMessage, kw_only=True):
    """Message 41: Train accepted (8.7.19). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 41.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class TrainDataAcknowledgement(RadioMessage, kw_only=True):
    """Message 8: Acknowledgement of train data (8.7.4). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 8.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        T_TRAIN_REF: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    T_TRAIN_REF: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """

class TrainPositionReport(RadioMessage, kw_only=True):
    """Message 136: Train position report (8.6.4). Sent by the train to: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 136.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """

class TrainRejected(RadioMessage, kw_only=True):
    """Message 40: Train rejected (8.7.18). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 40.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class TripExitRecognition(RadioMessage, kw_only=True):
    """Message 6: Recognition of exit from Trip (8.7.3). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 6.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """

class UnconditionalEmergencyStop(RadioMessage, kw_only=True):
    """Message 16: Unconditional emergency stop (8.7.7). Sent by: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 16.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        M_ACK: Whether the train must acknowledge the message (7.5.1.59).
            Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
        NID_LRBG: Last relevant balise group (7.5.1.90).
            Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
        NID_EM: Which emergency stop is meant (7.5.1.87).
            Bits: 4.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    M_ACK: int = 0
    """Whether the train must acknowledge the message (7.5.1.59).
    Bits: 1; 0: no acknowledgement; 1: acknowledge; if left out: 0.
    """
    NID_LRBG: int
    """Last relevant balise group (7.5.1.90).
    Bits: 24; parts: NID_C (10 bits), NID_BG (14 bits); 16777215: unknown.
    """
    NID_EM: int
    """Which emergency stop is meant (7.5.1.87).
    Bits: 4.
    """

class UnknownMessage(RadioMessage, kw_only=True):
    """Unknown message (8.4.4.1.1). Sent by: rbc, riu.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91).
            Bits: 8.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        DATA: All remaining bits, as a string of 0 and 1.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    NID_MESSAGE: int
    """Which message this is (7.5.1.91).
    Bits: 8.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    DATA: str
    """All remaining bits, as a string of 0 and 1."""

class ValidatedTrainData(RadioMessage, kw_only=True):
    """Message 129: Validated train data (8.6.1). Sent by the train to: rbc.

    Clauses and values are those of version 2.1; `etcs spec` shows the other versions.

    Attributes:
        NID_MESSAGE: Which message this is (7.5.1.91). Always 129.
        T_TRAIN: Time stamp by the train's clock (7.5.1.154).
            Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
        NID_ENGINE: ETCS identity of the on-board (7.5.1.88).
            Bits: 24.
        packets: The packets as sent, as a list. `find` and `find_all` pick from it.
        version: The system version to encode by. It is not sent.
        fill: The padding after the last packet, as a string of 0 and 1; None for zeros.
    """
    T_TRAIN: int
    """Time stamp by the train's clock (7.5.1.154).
    Bits: 32; step: 0.01 s; range: 0 s to 42949672.94 s; 4294967295: unknown.
    """
    NID_ENGINE: int
    """ETCS identity of the on-board (7.5.1.88).
    Bits: 24.
    """
