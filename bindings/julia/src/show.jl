# Printing. Functions and operators print as the Julia expressions that build them.

number_text(number::QQ)::String = string(isinteger(number) ? numerator(number) : number)
power_text(base::String, exponent::Int)::String = exponent == 1 ? base : "$base^$exponent"

"The sum of the terms of `p`, where `spell` writes a monomial, or nothing for 1."
function print_sum(spell::Function, io::IO, p::Polynomial)::Nothing
    iszero(p) && return print(io, "0")
    for (k, monomial) in enumerate(exponent_vectors(p))
        coefficient, text = p.terms[monomial], spell(monomial)
        print(io, coefficient < 0 ? (k == 1 ? "-" : " - ") : (k == 1 ? "" : " + "))
        size = number_text(abs(coefficient))
        print(io, isempty(text) ? size : size == "1" ? text : "$size*$text")
    end
end

function Base.show(io::IO, p::Polynomial)::Nothing
    print_sum(monomial -> join((power_text(x, e) for (x, e) in zip(p.names, monomial) if e > 0), "*"), io, p)
end

factor_text(f::Fraction)::String = (text = string(f); occursin(r"^\w+$", text) ? text : "($text)")

Base.show(io::IO, P::Operator)::Nothing = show(io, P.terms)
Base.show(io::IO, f::RationalFunction)::Nothing =
    isone(f.denominator) ? show(io, f.numerator) : print(io, factor_text(f.numerator), "/", factor_text(f.denominator))

function Base.show(io::IO, u::Integrand)::Nothing
    factors = String["$(factor_text(f))^($(number_text(a)))" for (f, a) in u.powers]
    iszero(u.exponent) || push!(factors, "exp($(u.exponent))")
    (isempty(factors) || !isone(u.rational)) && pushfirst!(factors, factor_text(u.rational))
    join(io, factors, "*")
end

function Base.show(io::IO, σ::CohomologyClass)::Nothing
    bases = [factor_text(x - c) for (x, c) in zip(variables(ring_of(σ)), σ.point)]
    print_sum(monomial -> "[1/($(join(power_text.(bases, monomial .+ 1), "*")))]", io, σ.terms)
end

Base.show(io::IO, ideal::Ideal)::Nothing = print(io, "Ideal([", join(ideal.generators, ", "), "])")

# The relations of a function's module may take long to find, so they are printed only on request.
Base.show(io::IO, M::DModule)::Nothing = print(io, "DModule in ", join(M.names, ", "))

"A field of a record, without element types and denominators of 1."
field_text(value::Any)::String = repr(value)
field_text(number::QQ)::String = number_text(number)
field_text(pair::Pair)::String = "$(field_text(pair.first)) => $(field_text(pair.second))"
field_text(list::Vector)::String = "[" * join(map(field_text, list), ", ") * "]"
field_text(matrix::Matrix)::String =
    "[" * join((join(map(field_text, row), " ") for row in eachrow(matrix)), "; ") * "]"

Base.show(io::IO, record::Record)::Nothing =
    print(io, "(", join(("$name = $(field_text(value))" for (name, value) in pairs(record)), ", "), ")")

function Base.show(io::IO, ::MIME"text/plain", record::Record)::Nothing
    print(io, "Record:")
    for (name, value) in pairs(record)
        if value isa Vector{Record}
            print(io, "\n  ", name, " =")
            foreach(item -> print(io, "\n    ", item), value)
        else
            print(io, "\n  ", name, " = ", field_text(value))
        end
    end
end
