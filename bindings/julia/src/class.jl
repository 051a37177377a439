# Local cohomology classes.

"""
    CohomologyClass(terms; at = origin)

The class at the point `at` in which each monomial `x^a` of the polynomial `terms` stands for
`[1/(x - at)^(a+1)]`. It has the fields `terms` and `point`. Classes add, and functions and operators multiply them.
With parameters, `terms` may have a denominator in them, and the coordinates may hold them.
"""
struct CohomologyClass
    terms::Fraction
    point::Union{Vector{QQ},Vector{Any}}
end

function CohomologyClass(terms::Any; at::Any = nothing)::CohomologyClass
    p = as_fraction(terms)
    any(is_variable, occurring(denominator(p))) && throw(ArgumentError("the terms of a class must be a polynomial"))
    names = variables_in(ring_of(p))
    point = isnothing(at) ? zeros(QQ, length(names)) : as_point(at)
    length(point) == length(names) || throw(ArgumentError("give a coordinate for each of $(join(names, ", "))"))
    return CohomologyClass(p, point)
end

"Rational numbers, or else functions of the parameters beside them."
function as_point(at::Any)::Union{Vector{QQ},Vector{Any}}
    coordinates = Any[as_coordinate(native(c)) for c in listed(at)]
    return all(c -> c isa QQ, coordinates) ? Vector{QQ}(coordinates) : coordinates
end

as_coordinate(c::Any)::QQ = rational(c)
as_coordinate(c::Fraction)::Union{QQ,Fraction} =
    isempty(occurring(c)) ? sum(values(c.terms); init = zero(QQ)) : as_scalar(c)

"The parameters in the coordinates of its point."
moving_with(σ::CohomologyClass)::Names = Name[name for c in σ.point if c isa Fraction for name in occurring(c)]

function ring_of(σ::CohomologyClass)::Names
    own = ring_of(σ.terms)
    return extended(variables_in(own), parameters_in(union(own, moving_with(σ))))
end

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
