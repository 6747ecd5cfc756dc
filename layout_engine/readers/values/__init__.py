"""What the rows say of an element besides its sets: its weight, and its attributes."""
