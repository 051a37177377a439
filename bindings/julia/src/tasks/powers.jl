# Powers of polynomials: b-functions, annihilators and de Rham cohomology.

export bfunction, bfunction_roots, bfunction_root, power_annihilator, localised_powers, derham, derham_betti

"""
    bfunction(f; at, operator, method) -> Polynomial

The monic b-function in `s`, or the local one `at` a point. With `operator = true` the answer is the record, whose
`operator` is a `P` with `P f^(s+1) = b(s) f^s`. The record also has `lct`, the log canonical threshold.
"""
bfunction(f::Any; options...)::Answer{Polynomial} =
    answer(:bfunction, (; f), options, (get(options, :operator, false) == true ? () : (:polynomial,))...)

"""
    bfunction_roots(f; at, method) -> Vector{Pair{Rational{BigInt},Int}}

The roots of the b-function with their multiplicities, from the largest down.
"""
bfunction_roots(f::Any; options...)::Answer{Vector{Pair{QQ,Int}}} = answer(:bfunction, (; f), options, :roots)

"""
    bfunction_root(f, root; at) -> Int

The multiplicity of one number as a root of the b-function, which is 0 if it is none.
"""
bfunction_root(f::Any, root::Any; options...)::Answer{Int} =
    answer(:bfunction_root, (; f, root), options, :multiplicity)

"""
    power_annihilator(factors) -> DModule

The module whose [`relations`](@ref) kill `f^s`, or `f₁^s1 ⋯ fₖ^sk`. The exponents are its last variables, and
central.
"""
power_annihilator(factors::Any; options...)::Answer{DModule} =
    answer(:power_annihilator, (; factors), options, :annihilator)

"""
    localised_powers(factors; exponents) -> Record

The presentation `module` of `Q[x, 1/f]`, or of its twist by the factors to the given `exponents`. The field
`exponents` has those of its generator.
"""
localised_powers(factors::Any; options...)::Record = answer(:localised_powers, (; factors), options)

"""
    derham(factors; exponents, method) -> Record

The de Rham cohomology of the complement of the factors' zeros, twisted by their `exponents`: `betti`, and `forms`
that give a basis of the top group.
"""
derham(factors::Any; options...)::Record = answer(:derham, (; factors), options)

"""
    derham_betti(factors; exponents, method) -> Vector{Int}

The Betti numbers of [`derham`](@ref), from degree 0 up.
"""
derham_betti(factors::Any; options...)::Answer{Vector{Int}} = answer(:derham, (; factors), options, :betti)
