"""What a table's cells hold: numbers, dates, numbered days and periods."""
