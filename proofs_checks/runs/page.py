"""A run's report: one HTML page with no script, and nothing fetched from elsewhere."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any


def render_page(
    template: str,
    packages: Sequence[str],
    *,
    filters: Mapping[str, Callable[..., Any]] | None = None,
    **values: Any,
) -> str:
    """Fill a template from the `templates` folders of these packages. All text is escaped."""
    from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package) for package in packages]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(filters or {})
    # Globals, so that imported macros see them too.
    environment.globals.update(values)
    return environment.get_template(template).render()
