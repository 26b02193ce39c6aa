"""The formal definitions, evaluated on generated instances beside the code that users run."""
