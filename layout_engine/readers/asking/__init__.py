"""What a form asks about a table, and the keywords that its answers become."""
