# Local cohomology classes and their annihilators.

export jacobian_class, local_class, class_parts, biorthogonal_bases, interpolate, annihilator
export annihilator_contains, first_order, univariate_annihilator, solve_operators, class_add, class_multiply
export class_pair

"The field for a class, which as text has a fraction in brackets, or else that for denominators."
function class_field(class::Any)::NamedTuple
    is_class = class isa CohomologyClass || class isa AbstractString && occursin(r"\[[^\],]*/[^\],]*\]", class)
    return is_class ? (; class) : (; denominators = class)
end

"""
    jacobian_class(f; at) -> CohomologyClass

A generator of the classes at a point that the partial derivatives of `f` kill.
"""
jacobian_class(f::Any; options...)::Answer{CohomologyClass} = answer(:jacobian_class, (; f), options, :class)

"""
    local_class(denominators; at, method) -> CohomologyClass

The class `[1/(f₁ ⋯ fₙ)]` expanded at a point, by default the origin.
"""
local_class(denominators::Any; options...)::Answer{CohomologyClass} =
    answer(:local_class, (; denominators), options, :class)

"""
    class_parts(denominators) -> Vector

The part of `[1/(f₁ ⋯ fₙ)]` on each set of conjugate points.
"""
class_parts(denominators::Any; options...)::Answer{Vector} =
    answer(:class_parts, (; denominators), options, :components)

"""
    biorthogonal_bases(denominators; at, component, order, method) -> Record

The bases `monomials` and `polynomials`, which are dual under the residue pairing, and its `matrix`.
"""
biorthogonal_bases(denominators::Any; options...)::Record = answer(:biorthogonal_bases, (; denominators), options)

"""
    interpolate(functions, denominators; order)

The Hermite-Jacobi interpolant of one function, or of one for each component, at the zeros of the denominators.
"""
interpolate(functions::Any, denominators::Any; options...)::Any =
    answer(:interpolate, (; functions, denominators), options, :value)

"""
    annihilator(class; at, max_order, side) -> Vector

Generators of the operators that kill a [`CohomologyClass`](@ref), or of those up to `max_order`. Denominators in its
place stand for their [`local_class`](@ref). `side` is `:left` or `:right`.
"""
annihilator(class::Any; options...)::Answer{Vector} =
    answer(:annihilator, class_field(class), options, :operators)

"""
    annihilator_contains(operator, class; at, max_order, side) -> Bool

Whether the operator lies in the ideal that [`annihilator`](@ref) generates.
"""
annihilator_contains(operator::Any, class::Any; options...)::Answer{Bool} =
    answer(:annihilator_contains, (; operator, class_field(class)...), options, :member)

"""
    first_order(denominators; at, component, order, method) -> Vector

For each component, the first-order `operators` that kill `[1/(f₁ ⋯ fₙ)]`, and the spaces `H`, `E_J`, `E_L` and `E_K`.
"""
first_order(denominators::Any; options...)::Answer{Vector} =
    answer(:first_order, (; denominators), options, :components)

"""
    univariate_annihilator(denominators; factor) -> Record

In one variable: the generators `P` and `Q` of the annihilator of `[1/f]`, or of its part on the roots of `factor`.
"""
univariate_annihilator(denominators::Any; options...)::Record =
    answer(:univariate_annihilator, (; denominators), options)

"""
    solve_operators(operators; at, max_degree, side) -> Vector

A basis of the classes at a point that all the operators kill.
"""
solve_operators(operators::Any; options...)::Answer{Vector} =
    answer(:solve_operators, (; operators), options, :classes)

"""
    class_add(classes; at) -> CohomologyClass

The sum of classes at one point, as by `+`.
"""
class_add(classes::Any; options...)::CohomologyClass = answer(:class_add, (; classes), options)

"""
    class_multiply(f, class; at) -> CohomologyClass

The product of a function and a class, as by `*`.
"""
class_multiply(f::Any, class::Any; options...)::CohomologyClass =
    answer(:class_multiply, (; :function => f, class), options)

"""
    class_pair(f, class; at) -> Rational{BigInt}

The residue of the product of a function and a class.
"""
class_pair(f::Any, class::Any; options...)::QQ = answer(:class_pair, (; :function => f, class), options)
