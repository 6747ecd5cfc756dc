"""From rows of cells to memberships."""
