"""The command line and the Dash app."""
