"""Numbers, polynomials and linear systems. Nothing here knows of beams."""
