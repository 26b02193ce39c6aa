"""The methods behind `solve`. None is trusted: `verified.solving` has every answer checked."""
