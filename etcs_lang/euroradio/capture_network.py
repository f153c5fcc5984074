"""From a captured frame down to its TCP segment or UDP datagram.

Checksums are ignored: a sender's own frames often lack them.
"""

from collections.abc import Callable
from ipaddress import ip_address
from typing import NamedTuple

from etcs_lang.errors import InputError, needing_extra
from etcs_lang.euroradio.capture_file import Frame
from etcs_lang.euroradio.tcp import Segment, Stamp

with needing_extra("capture"):
    from dpkt import Packet, ethernet, icmp, icmp6, ip, ip6, tcp, udp


class Endpoint(NamedTuple):
    address: bytes
    port: int

    def __str__(self) -> str:
        address = ip_address(self.address)
        return f"{address}:{self.port}" if address.version == 4 else f"[{address}]:{self.port}"


class Addressed(NamedTuple):
    sender: Endpoint
    receiver: Endpoint
    segment: Segment

    @property
    def data(self) -> bytes:
        return self.segment.data


class Datagram(NamedTuple):
    sender: Endpoint
    receiver: Endpoint
    stamp: Stamp
    data: bytes
    missing: int
    """The bytes that were cut off by the snapshot length, or are in further IP fragments."""


def _raw_ip(data: bytes) -> Packet:
    version = data[0] >> 4
    return ip6.IP6(data) if version == 6 else ip.IP(data)


def _cooked(ether_type: bytes, payload: bytes) -> Packet:
    """Read as Ethernet, since only there does dpkt follow VLAN tags."""
    return ethernet.Ethernet(bytes(12) + ether_type + payload)


LINK_TYPES: dict[int, Callable[[bytes], Packet]] = {
    1: ethernet.Ethernet,
    113: lambda data: _cooked(data[14:16], data[16:]),  # Linux cooked capture
    276: lambda data: _cooked(data[:2], data[20:]),  # its second version
    **dict.fromkeys((0, 108), lambda data: _raw_ip(data[4:])),  # BSD loopback
    **dict.fromkeys((12, 14, 101, 228, 229), _raw_ip),
}


def transport_of(frame: Frame) -> Addressed | Datagram | None:
    """None for other traffic. Raises InputError where a frame is too damaged to tell."""
    try:
        layer = LINK_TYPES[frame.link_type](frame.data)
    except Exception:  # on damaged frames dpkt raises much besides its own errors
        raise InputError.of("frames-skipped", "damaged headers") from None
    while isinstance(layer, Packet):
        if isinstance(layer, ip.IP | ip6.IP6) and getattr(layer, "p", None) == ip.IP_PROTO_TCP:
            if not isinstance(layer.data, tcp.TCP):
                raise InputError.of("frames-skipped", "an IP fragment or a damaged TCP header")
            return _addressed(frame, layer, layer.data)
        if isinstance(layer, ip.IP | ip6.IP6) and isinstance(layer.data, udp.UDP):
            return _datagram(frame, layer, layer.data)
        if isinstance(layer, icmp.ICMP | icmp6.ICMP6):
            return None  # an error report quotes a packet that the capture already has
        if isinstance(layer, ethernet.Ethernet) and _is_unread_ip(layer):
            raise InputError.of("frames-skipped", "damaged headers")
        layer = layer.data
    return None


def _is_unread_ip(layer: ethernet.Ethernet) -> bool:
    inner = layer.vlan_tags[-1] if getattr(layer, "vlan_tags", None) else layer
    return isinstance(layer.data, bytes) and inner.type in (ethernet.ETH_TYPE_IP, ethernet.ETH_TYPE_IP6)


def _addressed(frame: Frame, network: ip.IP | ip6.IP6, transport: tcp.TCP) -> Addressed:
    flags = transport.flags
    segment = Segment(
        frame.stamp,
        transport.seq,
        bytes(transport.data),
        transport.ack if flags & tcp.TH_ACK else None,
        opens=bool(flags & tcp.TH_SYN),
        closes=bool(flags & tcp.TH_FIN),
        resets=bool(flags & tcp.TH_RST),
    )
    return Addressed(Endpoint(network.src, transport.sport), Endpoint(network.dst, transport.dport), segment)


def _datagram(frame: Frame, network: ip.IP | ip6.IP6, transport: udp.UDP) -> Datagram:
    size = max(transport.ulen - udp.UDP_HDR_LEN, 0)
    data = bytes(transport.data)
    if transport.ulen >= udp.UDP_HDR_LEN:  # a sender that leaves the length to its hardware states none
        data = data[:size]
    sender, receiver = Endpoint(network.src, transport.sport), Endpoint(network.dst, transport.dport)
    return Datagram(sender, receiver, frame.stamp, data, max(size - len(data), 0))
