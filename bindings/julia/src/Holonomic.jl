"""
Exact Grothendieck residues, local cohomology classes, b-functions and integrals of D-modules.

```julia
x, y = variables("x", "y")
residue(1, [x^2 + y^3, x * y]; at = (0, 0))
bfunction_roots(x^3 - y^2)
```

[`tasks`](@ref) lists the capabilities. Each has a function of its name, which also takes the keywords of
[`run_task`](@ref).
"""
module Holonomic

import Libdl

# The time goes into the library and GMP, so quick compilation is worth more than optimisation.
Base.Experimental.@optlevel 1

export HolonomicError, Polynomial, RationalFunction, Operator, Integrand, CohomologyClass, Ideal, DModule, Record
export variables, derivatives, variable_names, coefficients, exponent_vectors, generators, relations
export parameters, algebraic, parameter_names, substitute, cell_at
export run_task, tasks, library_version

const QQ = Rational{BigInt}

include("library.jl")
include("name.jl")
include("scope.jl")

include("polynomial.jl")
include("fraction.jl")
include("operator.jl")
include("integrand.jl")
include("class.jl")
include("prepared.jl")
include("parameters.jl")
include("record.jl")
include("show.jl")

include("limbs.jl")
include("encode.jl")
include("decode.jl")
include("run.jl")

include("arguments.jl")
include("tasks.jl")
include("strata.jl")

include("precompile.jl")

end
