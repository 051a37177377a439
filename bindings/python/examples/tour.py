"""A residue, a singularity, and the differential equations of two integrals, with SymPy."""

import holonomic
from sympy import Function, dsolve, exp, oo, sqrt, symbols

x, y, t, a = symbols("x y t a")

value = holonomic.residue(1, [(x - a) ** 2 * x, y], at=(a, 0), params=[a])
print(f"The residue at a moving pole is {value}")

e12 = holonomic.singularity(x**3 + y**7 + x * y**5)
print(f"E12 has the Milnor number {e12.milnor} and the Tjurina number {e12.tjurina}")

legendre = holonomic.period(1 / sqrt(x * (x - 1) * (x - t)), over=x).operator
print(f"The periods of Legendre's curves are killed by {legendre}")
print(f"Its leading coefficient is {legendre.coefficient_list()[-1].factor()}")

gauss = holonomic.period(exp(-t * x**2), over=[(x, -oo, oo)]).operator
print(f"The Gaussian integral is {dsolve(gauss(Function('u')(t))).rhs}")
