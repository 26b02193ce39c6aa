"""The campaign `checkers`, on the certificates for ranges and risk. Apart, each seed keeps its cases."""

from proofs_checks.campaigns.kinds.checkers import campaign_on
from proofs_checks.proved_checker.differential.models import model_originals

CAMPAIGN = campaign_on(model_originals, "damaged certificates for ranges and risk")
