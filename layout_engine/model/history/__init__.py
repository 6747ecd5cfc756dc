"""Who is in which sets at each timestamp: as frames of groups, and as arrays of codes."""
