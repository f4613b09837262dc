"""Other solvers, each given the model that its own users would write."""
