"""The Runs tab: a dataset's runs in a list, on a plot, and side by side. `tab` is the panel."""
