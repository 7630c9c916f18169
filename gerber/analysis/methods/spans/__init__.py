"""A continuous beam cut at its supports. Three moments, slope-deflection and moment distribution all start here."""
