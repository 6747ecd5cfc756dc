"""The types of the layout JSON, which every picture is drawn from."""
