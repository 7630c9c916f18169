"""The mechanics. Equations are data here: nothing in this package words them or draws them."""
