# Functions that generate D-modules.

"""
    Integrand(rational = 1; powers = [], exp = 0)

The function `rational * f₁^a₁ * … * exp(g)`, where `powers` holds the pairs `fᵢ => aᵢ` of a polynomial and an
exponent, which is rational or linear in [`parameters`](@ref). `exp`, `sqrt`, such powers, `*` and `/` build the same:
`x^(1//3) * exp(-t / x) / sqrt(1 - x)`.
"""
struct Integrand <: Element
    rational::Fraction
    powers::Vector{Pair{Polynomial,Union{QQ,Polynomial}}}
    exponent::Fraction
end

refuse_text()::Union{} = throw(ArgumentError("only tasks read strings: build this object from `variables`"))

function as_fraction(f::Any)::Fraction
    value = native(f)
    value isa AbstractString && refuse_text()
    return value isa Fraction ? value : Polynomial(rational(value))
end

function as_exponent(given::Any)::Union{QQ,Polynomial}
    a = as_scalar(given)
    a isa Polynomial || throw(ArgumentError("the exponent $a must be linear in the parameters"))
    return is_constant(a) ? constant_term(a) : a
end

function Integrand(factor::Any = 1; powers::Any = [], exp::Any = 0)::Integrand
    factors = [Polynomial(f) => as_exponent(a) for (f, a) in listed(powers)]
    return Integrand(as_fraction(factor), factors, as_fraction(exp))
end

Base.promote_rule(::Type{Integrand}, ::Type{<:Fraction})::Type = Integrand
Base.convert(::Type{Integrand}, f::RationalFunction)::Integrand = Integrand(f)

functions_in(u::Integrand)::Vector{Fraction} =
    Fraction[u.rational, u.exponent, (f for power in u.powers for f in power if f isa Polynomial)...]
ring_of(u::Integrand)::Names = common_ring(Names[ring_of(f) for f in functions_in(u)])
embed(u::Integrand, ring::Names)::Integrand =
    Integrand(embed(u.rational, ring), [embed(f, ring) => a for (f, a) in u.powers], embed(u.exponent, ring))

Base.:*(u::Integrand, v::Integrand)::Integrand =
    Integrand(u.rational * v.rational, [u.powers; v.powers], u.exponent + v.exponent)
Base.inv(u::Integrand)::Integrand = Integrand(inv(u.rational), [f => -a for (f, a) in u.powers], -u.exponent)
Base.iszero(u::Integrand)::Bool = iszero(u.rational)
Base.exp(f::Fraction)::Integrand = Integrand(; exp = f)
Base.sqrt(u::Union{Fraction,Integrand})::Integrand = u^(1 // 2)

function Base.:^(base::Union{Fraction,Integrand}, power::Union{Rational,AbstractFloat,Fraction})::Element
    a = as_exponent(power)
    a isa QQ && isinteger(a) && return base^numerator(a)
    u = convert(Integrand, base)
    powers = [numerator(u.rational) => a; denominator(u.rational) => -a; [f => a * b for (f, b) in u.powers]]
    return Integrand(one(numerator(u.rational)), filter(pair -> !isone(pair.first), powers), a * u.exponent)
end

# Equal as written: powers are not combined.
parts(u::Integrand)::Tuple = (u.rational, u.powers, u.exponent)
Base.:(==)(u::Integrand, v::Integrand)::Bool = parts(u) == parts(v)
Base.hash(u::Integrand, seed::UInt)::UInt = hash(parts(u), seed)
