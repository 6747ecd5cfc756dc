"""The Statistics tab. `dashboard.statistics.tab` is the panel; views build on `widgets`."""
