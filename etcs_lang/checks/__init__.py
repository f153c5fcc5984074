"""Rules over one message, a balise group, a radio session and a line."""
