"""A campaign's folder: its settings, a journal of finished shards, and its failures."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from proofs_checks.campaigns.plan import CAMPAIGN_FORMAT, Plan
from proofs_checks.campaigns.shard import Shard, campaign_named
from proofs_checks.campaigns.tally import Tally
from proofs_checks.oracle.settings import Settings
from proofs_checks.runs.folder import RunFolder, RunKind, claimed
from proofs_checks.runs.journal import Journal
from proofs_checks.runs.replay import stored_record
from verified.errors import InputError
from verified.formats.json_text import dumps

SETTINGS = "campaign.json"
JOURNAL = "shards.jsonl"
SUMMARY = "summary.json"
CAMPAIGN = RunKind("campaign", SETTINGS, reserved=(SETTINGS, JOURNAL, SUMMARY), subfolders=("failures",))


def read_plan(folder: Path) -> Plan:
    if not CAMPAIGN.is_in(folder):
        raise InputError(f"holds no campaign: there is no {SETTINGS}", source=str(folder))
    with stored_record(folder / SETTINGS, "a campaign's settings", CAMPAIGN_FORMAT) as settings:
        del settings["format"]
        return Plan(**settings)


def recorded_shards(folder: Path, plan: Plan) -> Iterator[tuple[int, Tally]]:
    """The sound lines of the journal, one at a time."""
    for entry in Journal(folder / JOURNAL, plan.to_dict()).entries():
        with suppress(ValueError, KeyError, TypeError, AttributeError):
            yield entry.pop("shard"), Tally.from_dict(entry)


def record(folder: RunFolder, shard: Shard) -> None:
    """Save a finished shard's failures, and then its line."""
    save = campaign_named(shard.plan.name).save
    shard.tally.files = sorted({save(folder, document) for document in shard.saved})
    Journal(folder.path / JOURNAL, shard.plan.to_dict()).append(
        {"shard": shard.number} | shard.tally.to_dict()
    )


@contextmanager
def claimed_for(path: Path, plan: Plan) -> Iterator[RunFolder]:
    """Write the settings into a new folder, or hold those of an old one against the plan."""
    with claimed(path, CAMPAIGN) as folder:
        is_new = not CAMPAIGN.is_in(path)
        if is_new:
            folder.write(SETTINGS, dumps(plan.to_dict(), indent=1) + "\n")
        elif refusal := _why_not_resumed(read_plan(path), plan):
            raise InputError(refusal, source=str(path))
        try:
            yield folder
        except InputError:
            # A mistyped command or option must not leave the folder bound to it.
            if is_new and not (path / JOURNAL).exists():
                for name in (SUMMARY, SETTINGS):
                    (path / name).unlink(missing_ok=True)
            raise


def _why_not_resumed(stored: Plan, plan: Plan) -> str | None:
    if stored.is_from_the_future:
        return f"holds a campaign of schedproof {stored.version}, which this older version cannot resume"
    old, new = _flattened(stored), _flattened(plan)
    for key in old | new:
        if old.get(key) != new.get(key):
            return (
                f"holds a campaign with different settings: {key} is {old.get(key)}, not {new.get(key)}; "
                "repeat its command to resume it, or choose another --out"
            )
    return None


def _flattened(plan: Plan) -> dict[str, str]:
    """What must stay the same on resuming. An option that an earlier release lacked counts at its default."""
    settings = plan.to_dict()
    del settings["version"]
    options = settings.pop("options", {})
    if plan.command:
        options = Settings.from_dict(options).to_dict()
    return {key: dumps(value) for key, value in (options | settings).items()}
