# The gdlz program.
