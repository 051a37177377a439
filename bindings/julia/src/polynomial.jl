# Polynomials over the rationals.

const Terms = Dict{Vector{Int},QQ}

"What takes part in arithmetic."
abstract type Element end

Base.broadcastable(element::Element)::Ref = Ref(element)

"Every coefficient comes in through here."
rational(number::Union{Integer,Rational})::QQ =
    isfinite(number) ? QQ(number) : throw(ArgumentError("$number is not a finite number"))
rational(number::AbstractFloat)::QQ =
    throw(ArgumentError("floating-point numbers such as $number are not supported: write fractions as 1//2"))
rational(other::Any)::QQ = throw(ArgumentError("coefficients must be rational, and $(typeof(other)) is not supported"))

"""
    Polynomial(names, coefficients, exponent_vectors)

A polynomial with `Rational{BigInt}` coefficients. Most are built from [`variables`](@ref), [`parameters`](@ref) and
[`algebraic`](@ref) constants with `+`, `-`, `*`, `/` and `^`. `p(a, b, ...)` substitutes a value for each variable.
"""
struct Polynomial <: Element
    names::Names
    terms::Terms  # No coefficient is zero, and constants are reduced.
end

function Polynomial(names::Any, coefficients::Any, exponent_vectors::Any)::Polynomial
    ring, terms = as_names(names, as_symbol), Terms()
    numbers, monomials = collect(coefficients), collect(exponent_vectors)
    length(numbers) == length(monomials) || throw(ArgumentError("each coefficient needs one exponent vector"))
    for (number, monomial) in zip(numbers, monomials)
        length(monomial) == length(ring) && all(>=(0), monomial) ||
            throw(ArgumentError("$monomial must hold a natural number for each of $(join(ring, ", "))"))
        add_term!(terms, collect(Int, monomial), rational(number))
    end
    return reduced(embed(Polynomial(ring, terms), arranged(ring)))
end

Polynomial(p::Polynomial)::Polynomial = p
Polynomial(number::Number)::Polynomial = constant(Names(), rational(number))

constant(names::Names, number::QQ)::Polynomial =
    Polynomial(names, add_term!(Terms(), zeros(Int, length(names)), number))

function add_term!(terms::Terms, monomial::Vector{Int}, coefficient::QQ)::Terms
    total = haskey(terms, monomial) ? terms[monomial] + coefficient : coefficient
    return iszero(total) ? delete!(terms, monomial) : setindex!(terms, total, monomial)
end

generator(name::Name, ring::Names)::Polynomial =
    Polynomial(ring, Terms(Int[name == other for other in ring] => one(QQ)))

as_symbol(name::Name)::Name = name
as_symbol(text::Union{AbstractString,Symbol})::Name = Name(text)
function as_symbol(p::Polynomial)::Name
    place = findfirst(name -> generator(name, p.names) == p, p.names)
    return isnothing(place) ? throw(ArgumentError("$p is not a variable or a parameter")) : p.names[place]
end
as_symbol(other::Any)::Name = throw(ArgumentError("$other is not a variable or a parameter"))

function as_variable(given::Any)::Name
    name = as_symbol(given)
    return is_variable(name) ? name : throw(ArgumentError("$name is a parameter or a constant, not a variable"))
end

function as_names(given::Any, as_name::Function = as_variable)::Names
    words = given isa AbstractString ? split(given, (',', ' '); keepempty = false) : listed(given)
    names = Name[as_name(native(word)) for word in words]
    allunique(texts(names)) || throw(ArgumentError("a variable is named twice in $(join(names, ", "))"))
    return names
end

listed(items::Union{AbstractVector,Tuple})::Vector{Any} = collect(Any, items)
listed(item::Any)::Vector{Any} = Any[item]

"""
    variables(names...) -> Vector{Polynomial}

The generators of the polynomial ring with these variables, as in `x, y = variables("x", "y")`. Their order gives
residues their sign, and points their coordinates.
"""
function variables(names::Any...)::Vector{Polynomial}
    ring = as_names(length(names) == 1 ? only(names) : names)
    return Polynomial[generator(name, ring) for name in ring]
end

"""
    variable_names(object) -> Vector{String}

The variables, in order, of a polynomial, quotient, operator, integrand, class, ideal or module.
"""
variable_names(object::Any)::Vector{String} = texts(variables_in(ring_of(object)))

ring_of(p::Polynomial)::Names = p.names

"""
    exponent_vectors(p) -> Vector{Vector{Int}}

The monomials of a polynomial, descending in grevlex order. Those of an operator list the variables and then the
derivatives. The exponents of [`parameter_names`](@ref) come last, and only break ties.
"""
function exponent_vectors(p::Polynomial)::Vector{Vector{Int}}
    n = count(is_variable, p.names)
    grevlex(part::Vector{Int})::Tuple{Int,Vector{Int}} = (-sum(part), reverse(part))
    return sort!([copy(monomial) for monomial in keys(p.terms)]; by = m -> (grevlex(m[1:n]), grevlex(m[n+1:end])))
end

"""
    coefficients(p) -> Vector{Rational{BigInt}}

The coefficients, in the order of [`exponent_vectors`](@ref).
"""
coefficients(p::Polynomial)::Vector{QQ} = [p.terms[monomial] for monomial in exponent_vectors(p)]

"The same polynomial in another ring, with variables matched by name."
function embed(p::Polynomial, ring::Names)::Polynomial
    p.names == ring && return p
    for (k, name) in enumerate(p.names)
        name in ring || all(monomial -> monomial[k] == 0, keys(p.terms)) ||
            throw(ArgumentError("$name is not among the variables $(join(ring, ", "))"))
    end
    sources = indexin(ring, p.names)
    return Polynomial(ring, Terms(Int[isnothing(k) ? 0 : m[k] for k in sources] => c for (m, c) in p.terms))
end

function together(a::T, b::T)::Tuple{T,T} where {T<:Element}
    ring = common_ring([ring_of(a), ring_of(b)])
    return embed(a, ring), embed(b, ring)
end

is_constant(p::Polynomial)::Bool = all(iszero, keys(p.terms))
constant_term(p::Polynomial)::QQ = get(p.terms, zeros(Int, length(p.names)), zero(QQ))

function Base.:+(a::Polynomial, b::Polynomial)::Polynomial
    p, q = together(a, b)
    terms = copy(p.terms)
    for (monomial, coefficient) in q.terms
        add_term!(terms, monomial, coefficient)
    end
    return Polynomial(p.names, terms)
end

function Base.:*(a::Polynomial, b::Polynomial)::Polynomial
    p, q = together(a, b)
    terms = Terms()
    for (m, c) in p.terms, (n, d) in q.terms
        add_term!(terms, map(Base.checked_add, m, n), c * d)
    end
    return reduced(Polynomial(p.names, terms))
end

function (p::Polynomial)(values::Any...)::Any
    own, others = variables_in(p.names), parameters_in(p.names)
    length(values) == length(own) || throw(ArgumentError("give a value for each of $(join(own, ", "))"))
    images = (widened.(values)..., (generator(name, others) for name in others)...)
    return sum((c * prod(images .^ m; init = 1) for (m, c) in p.terms); init = zero(QQ))
end

# Powers of machine integers would overflow.
widened(value::Any)::Any = value isa Union{Integer,Rational} ? rational(value) : value

# Equality goes by the names of variables, so it holds across rings.
named_terms(p::Polynomial)::Dict{Vector{Pair{Name,Int}},QQ} =
    Dict(sort!([name => e for (name, e) in zip(p.names, m) if e != 0]) => c for (m, c) in p.terms)

Base.:(==)(a::Polynomial, b::Polynomial)::Bool =
    a.names == b.names ? a.terms == b.terms : named_terms(a) == named_terms(b)
Base.:(==)(p::Polynomial, number::Number)::Bool = is_constant(p) && constant_term(p) == number
Base.:(==)(number::Number, element::Element)::Bool = element == number
Base.hash(p::Polynomial, seed::UInt)::UInt = is_constant(p) ? hash(constant_term(p), seed) : hash(named_terms(p), seed)

# What follows serves every kind of element.

Base.promote_rule(::Type{T}, ::Type{<:Number}) where {T<:Element} = T
Base.convert(::Type{T}, value::Union{Number,Polynomial}) where {T<:Element} = value isa T ? value : T(Polynomial(value))

for operation in (:+, :*)
    @eval function Base.$operation(a::Union{Element,Number}, b::Element)::Element
        return $operation(promoted($operation, a, b)...)
    end
    @eval Base.$operation(a::Element, b::Number)::Element = $operation(promoted($operation, a, b)...)
end

function promoted(operation::Function, a::Union{Element,Number}, b::Union{Element,Number})::Tuple{Element,Element}
    T = promote_type(typeof(a), typeof(b))
    isconcretetype(T) && typeof(a) != typeof(b) || throw(ArgumentError(
        "$operation is not defined between $(nameof(typeof(a))) and $(nameof(typeof(b)))",
    ))
    return convert(T, a), convert(T, b)
end

Base.:+(a::Element)::Element = a
Base.:-(a::Element)::Element = -1 * a
Base.:-(a::Union{Element,Number}, b::Element)::Element = a + -b
Base.:-(a::Element, b::Number)::Element = a + -rational(b)
Base.:/(a::Element, b::Number)::Element = iszero(b) ? throw(DivideError()) : inv(rational(b)) * a
Base.:/(a::Union{Element,Number}, b::Element)::Element = a * inv(b)
Base.://(a::Union{Element,Number}, b::Element)::Element = a / b
Base.://(a::Element, b::Number)::Element = a / b

Base.zero(::Type{T}) where {T<:Element} = convert(T, 0)
Base.one(::Type{T}) where {T<:Element} = convert(T, 1)
Base.zero(a::Element)::Element = 0 * a
Base.one(a::Element)::Element = embed(one(typeof(a)), ring_of(a))
Base.iszero(a::Element)::Bool = a == 0
Base.isone(a::Element)::Bool = a == 1
Base.copy(a::Element)::Element = a

function Base.:^(a::Element, n::Integer)::Element
    n < 0 && return inv(a)^-big(n)
    n <= 1 && return n == 0 ? one(a) : a
    half = a^(n ÷ 2)
    return isodd(n) ? half * half * a : half * half
end
