# Elements of Weyl algebras.

"""
    Operator

A linear differential operator, built from [`derivatives`](@ref) and polynomials. Products are compositions, so
`dx * x == x * dx + 1`. `P(f)` applies it to a function or a class, and `P'` is its formal adjoint.
"""
struct Operator <: Element
    names::Names
    terms::Polynomial  # In the variables, their derivatives and any parameters, each variable left of each derivative.
end

function with_derivatives(ring::Names)::Names
    own = variables_in(ring)
    return as_names([own; map(derivative_of, own); parameters_in(ring)], as_symbol)
end

Operator(p::Polynomial)::Operator = Operator(p.names, embed(p, with_derivatives(p.names)))
Base.promote_rule(::Type{Operator}, ::Type{Polynomial})::Type = Operator

"""
    derivatives(variables...) -> Vector{Operator}

The partial derivatives by these variables, as in `dx, dy = derivatives(x, y)`.
"""
function derivatives(given::Any...)::Vector{Operator}
    chosen = map(native, listed(length(given) == 1 ? only(given) : given))
    all(p -> p isa Polynomial, chosen) || throw(ArgumentError("derivatives takes variables, not their names"))
    names, ring = as_names(chosen), common_ring(Names[ring_of(p) for p in chosen])
    return [Operator(ring, generator(derivative_of(name), with_derivatives(ring))) for name in names]
end

ring_of(P::Operator)::Names = P.names
embed(P::Operator, ring::Names)::Operator = Operator(ring, embed(P.terms, with_derivatives(ring)))
coefficients(P::Operator)::Vector{QQ} = coefficients(P.terms)
exponent_vectors(P::Operator)::Vector{Vector{Int}} = exponent_vectors(P.terms)

function has_derivatives(P::Operator)::Bool
    n = count(is_variable, P.names)
    return any(monomial -> !iszero(monomial[n+1:2n]), keys(P.terms.terms))
end

function Base.:+(a::Operator, b::Operator)::Operator
    P, Q = together(a, b)
    return Operator(P.names, P.terms + Q.terms)
end

function Base.:*(a::Operator, b::Operator)::Operator
    P, Q = together(a, b)
    return has_derivatives(P) ? operator_multiply([P, Q]) : Operator(P.names, P.terms * Q.terms)
end

Base.inv(::Operator)::Union{} = throw(ArgumentError("operators have no inverses"))
Base.adjoint(P::Operator)::Operator = has_derivatives(P) ? operator_adjoint(P) : P
(P::Operator)(f::Any)::Any = f isa CohomologyClass ? operator_act(P, f) : operator_apply(P, f)

Base.:(==)(P::Operator, Q::Operator)::Bool = P.terms == Q.terms
Base.:(==)(P::Operator, p::Union{Polynomial,Number})::Bool = !has_derivatives(P) && P.terms == p
Base.:(==)(p::Polynomial, P::Operator)::Bool = P == p
Base.hash(P::Operator, seed::UInt)::UInt = hash(P.terms, seed)
