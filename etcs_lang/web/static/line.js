// The Line tab: the whole input at absolute places.
