"""From a dataset to tables: its facts, and what happened, who stays and what is unusual."""
