# Parameters and algebraic constants.

"""
    parameters(names...) -> Vector{Polynomial}

Symbols for the coefficients, as in `a, b = parameters("a", "b")`. They mix with any variables and with each other.
Answers are rational functions of them, and hold for generic values: see `conditions` and `generic_only` in the record.
"""
function parameters(names::Any...)::Vector{Polynomial}
    declared = Name[Name(name.text, PARAMETER) for name in as_names(length(names) == 1 ? only(names) : names)]
    return Polynomial[generator(name, [name]) for name in declared]
end

"""
    algebraic(name, minpoly) -> Polynomial

A constant that is a root of an irreducible polynomial, as in `i = algebraic("i", x^2 + 1)`. `minpoly` is a polynomial
in one variable, or its coefficients from the constant term up. Arithmetic reduces by it, so `i^2 == -1`.
"""
function algebraic(name::Union{AbstractString,Symbol}, minpoly::Any)::Polynomial
    numbers = dense(native(minpoly))
    degree = something(findlast(!iszero, numbers), 0) - 1
    degree >= 1 || throw(ArgumentError("the minimal polynomial of $name must not be constant"))
    root = Name(String(name), CONSTANT, numbers[1:degree+1] / numbers[degree+1])
    # The library checks that it is irreducible, in a ring that must have a variable.
    with_scope(scope -> encode_ring(scope, [derivative_of(root), root]))
    return reduced(generator(root, [root]))
end

dense(list::Vector)::Vector{QQ} = QQ[rational(number) for number in list]
dense(other::Any)::Vector{QQ} = throw(ArgumentError("a minimal polynomial must be a polynomial or a vector of numbers"))
function dense(p::Polynomial)::Vector{QQ}
    names = occurring(p)
    length(names) <= 1 && !any(is_algebraic, names) ||
        throw(ArgumentError("$p must be a polynomial in one variable with rational coefficients"))
    numbers = zeros(QQ, 1 + maximum(sum, keys(p.terms); init = 0))
    for (monomial, coefficient) in p.terms
        numbers[1+sum(monomial)] = coefficient
    end
    return numbers
end

"""
    parameter_names(object) -> Vector{String}

The parameters and then the algebraic constants of an object's ring. In exponent vectors they come last, in this order.
"""
parameter_names(object::Any)::Vector{String} = texts(parameters_in(ring_of(object)))

"""
    substitute(object, a => value, ...)

A polynomial, quotient, operator or class with values for some parameters, all put in at once. A value is a number or an
expression in parameters and constants.
"""
function substitute(p::Polynomial, changes::Pair...)::Fraction
    given = Dict{Name,Fraction}(as_parameter(name) => as_scalar(value) for (name, value) in changes)
    kept = filter(name -> !haskey(given, name), p.names)
    images = Fraction[get(() -> generator(name, kept), given, name) for name in p.names]
    origin = constant(kept, zero(QQ))
    return sum((c * prod(images .^ m; init = 1) for (m, c) in p.terms); init = origin)
end

substitute(f::RationalFunction, changes::Pair...)::Fraction =
    substitute(f.numerator, changes...) / substitute(f.denominator, changes...)
substitute(σ::CohomologyClass, changes::Pair...)::CohomologyClass =
    CohomologyClass(substitute(σ.terms, changes...); at = [substitute(c, changes...) for c in σ.point])
substitute(number::Number, ::Pair...)::Number = number

function substitute(P::Operator, changes::Pair...)::Operator
    terms = substitute(P.terms, changes...)
    terms isa Polynomial || throw(ArgumentError("an operator must stay polynomial in the parameters"))
    return Operator(extended(variables_in(P.names), parameters_in(terms.names)), terms)
end

function as_parameter(given::Any)::Name
    given isa Union{AbstractString,Symbol} && return Name(given, PARAMETER)
    name = as_symbol(given)
    return is_variable(name) ? throw(ArgumentError("$name is a variable, not a parameter")) : name
end

"A coefficient, in a ring without variables."
function as_scalar(value::Any)::Fraction
    f = as_fraction(value)
    any(is_variable, occurring(f)) && throw(ArgumentError("$f must not hold a variable"))
    return embed(f, parameters_in(ring_of(f)))
end

"The symbols that an object depends on, or else those of its ring."
occurring(p::Polynomial)::Names = Name[name for (k, name) in pairs(p.names) if any(m -> m[k] > 0, keys(p.terms))]
occurring(f::RationalFunction)::Names = union(occurring(f.numerator), occurring(f.denominator))
occurring(P::Operator)::Names = occurring(P.terms)
occurring(σ::CohomologyClass)::Names = union(occurring(σ.terms), moving_with(σ))
occurring(u::Integrand)::Names = mapreduce(occurring, union, functions_in(u))
occurring(object::Prepared)::Names = object.names

"The remainder modulo the minimal polynomials of the constants."
function reduced(p::Polynomial)::Polynomial
    any(is_algebraic, p.names) || return p
    terms = copy(p.terms)
    for (k, name) in pairs(p.names)
        is_algebraic(name) || continue
        degree = length(name.minpoly) - 1
        for power in maximum(m -> m[k], keys(terms); init = 0):-1:degree
            for monomial in filter(m -> m[k] == power, collect(keys(terms)))
                coefficient = pop!(terms, monomial)
                for j in 1:degree
                    lower = setindex!(copy(monomial), power - degree + j - 1, k)
                    add_term!(terms, lower, -coefficient * name.minpoly[j])
                end
            end
        end
    end
    return Polynomial(p.names, terms)
end

"The sum of the conjugates of `p` under the constant at place `k` of its ring."
function conjugate_sum(p::Polynomial, k::Int)::Polynomial
    root, terms = generator(p.names[k], p.names), Terms()
    for power in 0:length(p.names[k].minpoly)-2, (monomial, coefficient) in (p * root^power).terms
        monomial[k] == power && add_term!(terms, setindex!(copy(monomial), 0, k), coefficient)
    end
    return Polynomial(p.names, terms)
end

"The same quotient with no constant in its denominator, by the Faddeev-LeVerrier recurrence for the adjugate."
function rationalised(p::Polynomial, q::Polynomial)::Tuple{Polynomial,Polynomial}
    for (k, name) in pairs(q.names)
        is_algebraic(name) && name in occurring(q) || continue
        cofactor = one(q)
        for step in 1:length(name.minpoly)-2
            product = q * cofactor
            cofactor = product - conjugate_sum(product, k) / step
        end
        p, q = p * cofactor, q * cofactor
    end
    return p, q
end
