"""The usual slips. `table` has an entry for each, and the other modules what each does to a step."""
