"""What users hold and what they get back: text forms, documents, tables and reports."""
