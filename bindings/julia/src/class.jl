# Local cohomology classes.

"""
    CohomologyClass(terms; at = origin)

The class at the rational point `at` in which each monomial `x^a` of the polynomial `terms` stands for
`[1/(x - at)^(a+1)]`. It has the fields `terms` and `point`. Classes add, and functions and operators multiply them.
With parameters, `terms` may have a denominator in them.
"""
struct CohomologyClass
    terms::Fraction
    point::Vector{QQ}
end

function CohomologyClass(terms::Any; at::Any = nothing)::CohomologyClass
    p = as_fraction(terms)
    any(is_variable, occurring(denominator(p))) && throw(ArgumentError("the terms of a class must be a polynomial"))
    names = variables_in(ring_of(p))
    point = isnothing(at) ? zeros(QQ, length(names)) : QQ[rational(native(c)) for c in listed(at)]
    length(point) == length(names) || throw(ArgumentError("give a coordinate for each of $(join(names, ", "))"))
    return CohomologyClass(p, point)
end

ring_of(σ::CohomologyClass)::Names = ring_of(σ.terms)

Base.:+(σ::CohomologyClass, τ::CohomologyClass)::CohomologyClass = class_add([σ, τ])
Base.:-(σ::CohomologyClass)::CohomologyClass = CohomologyClass(-σ.terms, σ.point)
Base.:-(σ::CohomologyClass, τ::CohomologyClass)::CohomologyClass = σ + -τ
Base.:*(f::Union{Fraction,Number}, σ::CohomologyClass)::CohomologyClass = class_multiply(f, σ)
Base.:*(σ::CohomologyClass, f::Union{Fraction,Number})::CohomologyClass = f * σ
Base.:*(P::Operator, σ::CohomologyClass)::CohomologyClass = operator_act(P, σ)

Base.iszero(σ::CohomologyClass)::Bool = iszero(σ.terms)
Base.:(==)(σ::CohomologyClass, τ::CohomologyClass)::Bool =
    variable_names(σ) == variable_names(τ) && σ.terms == τ.terms && σ.point == τ.point
Base.hash(σ::CohomologyClass, seed::UInt)::UInt = hash(σ.terms, hash(σ.point, seed))
Base.broadcastable(σ::CohomologyClass)::Ref = Ref(σ)
