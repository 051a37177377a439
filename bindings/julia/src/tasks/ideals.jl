# Ideals, globally and at a point. A term `order` is :grevlex, :deglex or :lex, and `at` is the origin by default.

export solve, groebner, normal_form, standard_monomials, multiplication_matrix, radical, primary_decomposition
export dual_basis, primary_component, standard_basis, local_normal_form, singularity, stratify

"""
    solve(generators; digits) -> Record

All distinct zeros, as `xᵢ = Nᵢ(t) / q'(t)` at the roots of `q`. `minpoly` and `numerators` hold the coefficients of
`q` and the `Nᵢ`, from the constant term up. `digits` adds `decimals`, with `real` and `point` for each zero.
"""
solve(generators::Any; options...)::Record = answer(:solve, (; generators), options)

"""
    groebner(generators; order) -> Vector

The reduced Gröbner basis, for the `order` `:grevlex`, `:deglex` or `:lex`.
"""
groebner(generators::Any; options...)::Answer{Vector} = answer(:groebner, (; generators), options, :basis)

"""
    normal_form(polynomial, generators; order)

The remainder modulo the reduced Gröbner basis.
"""
normal_form(polynomial::Any, generators::Any; options...)::Any =
    answer(:normal_form, (; polynomial, generators), options, :value)

"""
    standard_monomials(generators; order) -> Vector

The standard monomials of a zero-dimensional ideal, ascending.
"""
standard_monomials(generators::Any; options...)::Answer{Vector} =
    answer(:standard_monomials, (; generators), options, :monomials)

"""
    multiplication_matrix(polynomial, generators; order) -> Matrix

Multiplication on the quotient by a zero-dimensional ideal. Column `j` is the product with standard monomial `j`.
"""
multiplication_matrix(polynomial::Any, generators::Any; options...)::Answer{Matrix} =
    answer(:multiplication_matrix, (; polynomial, generators), options, :matrix)

"""
    radical(generators; order) -> Vector

The reduced Gröbner basis of the radical of a zero-dimensional ideal.
"""
radical(generators::Any; options...)::Answer{Vector} = answer(:radical, (; generators), options, :basis)

"""
    primary_decomposition(generators; order) -> Vector

A record for each component of a zero-dimensional ideal, with the bases `prime` and `primary`.
"""
primary_decomposition(generators::Any; options...)::Answer{Vector} =
    answer(:primary_decomposition, (; generators), options, :components)

"""
    dual_basis(generators; at) -> Vector

A basis of the classes that the ideal kills at an isolated zero, by default the origin.
"""
dual_basis(generators::Any; options...)::Answer{Vector} = answer(:dual_basis, (; generators), options, :classes)

"""
    primary_component(generators; at, order) -> Vector

The reduced Gröbner basis of the primary component at an isolated zero, by default the origin.
"""
primary_component(generators::Any; options...)::Answer{Vector} =
    answer(:primary_component, (; generators), options, :basis)

"""
    standard_basis(generators; at) -> Vector

The reduced local standard basis at an isolated zero, by default the origin.
"""
standard_basis(generators::Any; options...)::Answer{Vector} =
    answer(:standard_basis, (; generators), options, :basis)

"""
    local_normal_form(polynomial, generators; at)

The normal form modulo [`standard_basis`](@ref). It is zero if the polynomial lies in the ideal near the point.
"""
local_normal_form(polynomial::Any, generators::Any; options...)::Any =
    answer(:local_normal_form, (; polynomial, generators), options, :value)

"""
    singularity(f; at, annihilators) -> Record

The fields `milnor`, `tjurina` and `quasi_homogeneous` of `f` at a point, by default the origin. `annihilators = true`
adds the `multiplicities` of the annihilators of each order.
"""
singularity(f::Any; options...)::Record = answer(:singularity, (; f), options)

"""
    stratify(f; at) -> Record

For `f` with one parameter: the `generic` invariants of its singularity at a point, by default the origin, and `strata`
with those at the roots of each exceptional `condition`.
"""
stratify(f::Any; options...)::Record = answer(:stratify, (; f), options)
