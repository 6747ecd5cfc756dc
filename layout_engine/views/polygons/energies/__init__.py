"""What the polygon layout minimises."""
