"""Results as text, tables and JUnit XML."""
