"""From the counts to a chart, which a scene and the browser both draw."""
