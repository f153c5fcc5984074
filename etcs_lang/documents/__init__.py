"""Messages to and from YAML and JSON, and the one loader of structured files."""
