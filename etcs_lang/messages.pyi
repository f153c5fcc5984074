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
    """Message 146: Acknowledgement (8.6.7)."""
    T_TRAIN: int
    NID_ENGINE: int
    T_TRAIN_REF: int

class BaliseTelegram(Telegram, kw_only=True):
    """Balise telegram (8.4.2.1)."""
    Q_UPDOWN: int = 1
    M_VERSION: int
    N_PIG: int = 0
    N_TOTAL: int = 0
    M_DUP: int = 0
    M_MCOUNT: int = 255
    NID_C: int
    NID_BG: int
    Q_LINK: int
    @property
    def Q_MEDIA(self) -> int: ...

class ConditionalEmergencyStop(RadioMessage, kw_only=True):
    """Message 15: Conditional emergency stop (8.7.6)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    NID_EM: int
    Q_SCALE: int = 1
    D_REF: int
    Q_DIR: int
    D_EMERGENCYSTOP: int

class ConditionalEmergencyStopV1(RadioMessage, kw_only=True):
    """Message 15: Conditional emergency stop (6.5.1.6.7)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    NID_EM: int
    Q_SCALE: int = 1
    Q_DIR: int
    D_EMERGENCYSTOP: int

class ConsistLengthAcknowledgement(RadioMessage, kw_only=True):
    """Message 7: Acknowledgement of safe consist length (8.7.3.1)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    T_TRAIN_REF: int

class ConsistLengthInformation(RadioMessage, kw_only=True):
    """Message 133: Safe consist length information (8.6.3.1)."""
    T_TRAIN: int
    NID_ENGINE: int

class CoordinateSystemAssignment(RadioMessage, kw_only=True):
    """Message 45: Assignment of coordinate system (8.7.22)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    Q_ORIENTATION: int

class EmergencyStopAcknowledgement(RadioMessage, kw_only=True):
    """Message 147: Acknowledgement of emergency stop (8.6.8)."""
    T_TRAIN: int
    NID_ENGINE: int
    NID_EM: int
    Q_EMERGENCYSTOP: int

class EmergencyStopRevocation(RadioMessage, kw_only=True):
    """Message 18: Revocation of emergency stop (8.7.8)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    NID_EM: int

class EndOfMission(RadioMessage, kw_only=True):
    """Message 150: End of mission (8.6.10)."""
    T_TRAIN: int
    NID_ENGINE: int

class EndOfMissionV23(RadioMessage, kw_only=True):
    """Message 150: End of mission (8.6.10)."""
    T_TRAIN: int
    NID_ENGINE: int
    Q_DESK: int

class GeneralMessage(RadioMessage, kw_only=True):
    """Message 24: General message (8.7.9)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class InfillMovementAuthority(RadioMessage, kw_only=True):
    """Message 37: Infill MA (8.7.15)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class LoopMessage(Telegram, kw_only=True):
    """Loop message (8.4.3.1)."""
    Q_UPDOWN: int = 1
    M_VERSION: int
    NID_C: int
    NID_LOOP: int
    @property
    def Q_MEDIA(self) -> int: ...

class MaRequest(RadioMessage, kw_only=True):
    """Message 132: MA request (8.6.3)."""
    T_TRAIN: int
    NID_ENGINE: int
    Q_MARQSTREASON: int

class MaRequestV1(RadioMessage, kw_only=True):
    """Message 132: MA request (6.5.1.6.6.3)."""
    T_TRAIN: int
    NID_ENGINE: int
    Q_TRACKDEL: int

class MovementAuthority(RadioMessage, kw_only=True):
    """Message 3: Movement authority (8.7.2)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class NoCompatibleVersion(RadioMessage, kw_only=True):
    """Message 154: No compatible version supported (8.6.12)."""
    T_TRAIN: int
    NID_ENGINE: int

class RadioInfillRequest(RadioMessage, kw_only=True):
    """Message 153: Radio infill request (8.6.11)."""
    T_TRAIN: int
    NID_ENGINE: int
    NID_C: int
    NID_BG: int
    Q_INFILL: int

class SessionAcknowledgement(RadioMessage, kw_only=True):
    """Message 38: Acknowledgement of session establishment (8.7.16)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int | None = None

class SessionEstablished(RadioMessage, kw_only=True):
    """Message 159: Session established (6.5.2.3.3.3)."""
    T_TRAIN: int
    NID_ENGINE: int

class SessionInitiation(RadioMessage, kw_only=True):
    """Message 155: Initiation of a session (8.6.13)."""
    T_TRAIN: int
    NID_ENGINE: int

class SessionTermination(RadioMessage, kw_only=True):
    """Message 156: Termination of a session (8.6.14)."""
    T_TRAIN: int
    NID_ENGINE: int

class SessionTerminationAcknowledgement(RadioMessage, kw_only=True):
    """Message 39: Acknowledgement of session termination (8.7.17)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class ShiftedMovementAuthority(RadioMessage, kw_only=True):
    """Message 33: MA with shifted location reference (8.7.13)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    Q_SCALE: int = 1
    D_REF: int

class ShortenMaGranted(RadioMessage, kw_only=True):
    """Message 137: Request to shorten MA is granted (8.6.5)."""
    T_TRAIN: int
    NID_ENGINE: int
    T_TRAIN_REF: int

class ShortenMaRejected(RadioMessage, kw_only=True):
    """Message 138: Request to shorten MA is rejected (8.6.6)."""
    T_TRAIN: int
    NID_ENGINE: int
    T_TRAIN_REF: int

class ShortenMaRequest(RadioMessage, kw_only=True):
    """Message 9: Request to shorten MA (8.7.5)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class ShuntingAuthorised(RadioMessage, kw_only=True):
    """Message 28: SH authorised (8.7.11)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    T_TRAIN_REF: int

class ShuntingRefused(RadioMessage, kw_only=True):
    """Message 27: SH refused (8.7.10)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    T_TRAIN_REF: int

class ShuntingRequest(RadioMessage, kw_only=True):
    """Message 130: Request for shunting (8.6.2)."""
    T_TRAIN: int
    NID_ENGINE: int

class SmAuthorisation(RadioMessage, kw_only=True):
    """Message 4: SM authorisation (8.7.2.1)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    T_TRAIN_REF: int
    Q_SCALE: int = 1
    D_REF: int
    V_SM: int

class SmRefused(RadioMessage, kw_only=True):
    """Message 5: SM refused (8.7.2.2)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    T_TRAIN_REF: int

class SmRequest(RadioMessage, kw_only=True):
    """Message 131: Request for Supervised Manoeuvre (8.6.2.1)."""
    T_TRAIN: int
    NID_ENGINE: int

class SomPositionConfirmed(RadioMessage, kw_only=True):
    """Message 43: SoM position report confirmed (8.7.21)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class SomPositionReport(RadioMessage, kw_only=True):
    """Message 157: SoM position report (8.6.15)."""
    T_TRAIN: int
    NID_ENGINE: int
    Q_STATUS: int

class SrAuthorisation(RadioMessage, kw_only=True):
    """Message 2: SR authorisation (8.7.1)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    Q_SCALE: int = 1
    D_SR: int

class TextAcknowledged(RadioMessage, kw_only=True):
    """Message 158: Text message acknowledged by driver (8.6.16)."""
    T_TRAIN: int
    NID_ENGINE: int
    NID_TEXTMESSAGE: int

class TrackAheadFreeGranted(RadioMessage, kw_only=True):
    """Message 149: Track ahead free granted (8.6.9)."""
    T_TRAIN: int
    NID_ENGINE: int

class TrackAheadFreeRequest(RadioMessage, kw_only=True):
    """Message 34: Track ahead free request (8.7.14)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    Q_SCALE: int = 1
    D_REF: int
    Q_DIR: int
    D_TAFDISPLAY: int
    L_TAFDISPLAY: int

class TrackAheadFreeRequestV1(RadioMessage, kw_only=True):
    """Message 34: Track ahead free request (6.5.1.6.8)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    Q_SCALE: int = 1
    Q_DIR: int
    D_TAFDISPLAY: int
    L_TAFDISPLAY: int

class TracksideSystemVersion(RadioMessage, kw_only=True):
    """Message 32: RBC/RIU system version (8.7.12)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    M_VERSION: int

class TrainAccepted(RadioMessage, kw_only=True):
    """Message 41: Train accepted (8.7.19)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class TrainDataAcknowledgement(RadioMessage, kw_only=True):
    """Message 8: Acknowledgement of train data (8.7.4)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    T_TRAIN_REF: int

class TrainPositionReport(RadioMessage, kw_only=True):
    """Message 136: Train position report (8.6.4)."""
    T_TRAIN: int
    NID_ENGINE: int

class TrainRejected(RadioMessage, kw_only=True):
    """Message 40: Train rejected (8.7.18)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class TripExitRecognition(RadioMessage, kw_only=True):
    """Message 6: Recognition of exit from Trip (8.7.3)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int

class UnconditionalEmergencyStop(RadioMessage, kw_only=True):
    """Message 16: Unconditional emergency stop (8.7.7)."""
    T_TRAIN: int
    M_ACK: int = 0
    NID_LRBG: int
    NID_EM: int

class UnknownMessage(RadioMessage, kw_only=True):
    """Unknown message (8.4.4.1.1)."""
    NID_MESSAGE: int
    T_TRAIN: int
    DATA: str

class ValidatedTrainData(RadioMessage, kw_only=True):
    """Message 129: Validated train data (8.6.1)."""
    T_TRAIN: int
    NID_ENGINE: int
