"""`find` and `find_all`, for all that holds packets. Their types are in finder.pyi, which is generated."""


class PacketFinder:
    __slots__ = ()

    def find(self, packet):
        """The first packet with this number or of this class, in any version; None if there is none."""
        found = self.find_all(packet)
        return found[0] if found else None

    def find_all(self, packet):
        """The packets with this number or of this class, in any version, in the order sent."""
        from etcs_lang.language.lookup import packets_like

        return packets_like(packet, self)
