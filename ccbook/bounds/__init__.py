"""Lower bounds on the optimum: bad triangles, linear programs and exact search."""
