"""The timeline's share of the dashboard. Every run has its tab: see dashboard/timeline.py."""

IDLE_OPTIONS = ("seed", "time_limit", "threads", "warm_start", "cards", "max_groups")
