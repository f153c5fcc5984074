"""Makes up whole lines that are valid by construction, as the plain data of a line file."""
