"""What every kind of run shares: audits, oracle runs, reproductions and campaigns.

`folder` writes a run's files, `journal` and `executors` let it resume, `replay` reads it back, and `page`
shows it. Nothing here knows what a run is about.
"""
