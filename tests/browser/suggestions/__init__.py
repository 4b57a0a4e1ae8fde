"""What each chapter asks the reader to try in its explorers, and what must then be on display."""
