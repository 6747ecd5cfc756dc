"""All that the dashboard may use besides the public names. The doors are not public."""
