"""The one place that states schedproof's version."""

VERSION = "0.3.0"
