"""The inspector: a JSON API over the library, and a page that knows nothing of ETCS."""
