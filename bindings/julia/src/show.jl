# Printing. Functions and operators print as the Julia expressions that build them.

number_text(number::QQ)::String = string(isinteger(number) ? numerator(number) : number)
number_text(p::Polynomial)::String = string(p)
power_text(base::String, exponent::Int)::String = exponent == 1 ? base : "$base^$exponent"

powers_text(names::Names, monomial::Vector{Int})::String =
    join((power_text(name.text, e) for (name, e) in zip(names, monomial) if e > 0), "*")

"The sum of the terms of `p`, where `spell` writes a monomial in the variables, or nothing for 1."
function print_sum(spell::Function, io::IO, p::Polynomial)::Nothing
    iszero(p) && return print(io, "0")
    n = count(is_variable, p.names)
    for (k, monomial) in enumerate(exponent_vectors(p))
        factors = [powers_text(p.names[n+1:end], monomial[n+1:end]), spell(monomial[1:n])]
        coefficient, text = p.terms[monomial], join(filter(!isempty, factors), "*")
        print(io, coefficient < 0 ? (k == 1 ? "-" : " - ") : (k == 1 ? "" : " + "))
        size = number_text(abs(coefficient))
        print(io, isempty(text) ? size : size == "1" ? text : "$size*$text")
    end
end

Base.show(io::IO, p::Polynomial)::Nothing = print_sum(monomial -> powers_text(p.names, monomial), io, p)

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
    bases = [factor_text(x - c) for (x, c) in zip(variables(variable_names(σ)), σ.point)]
    spell(monomial::Vector{Int})::String = "[1/($(join(power_text.(bases, monomial .+ 1), "*")))]"
    text, divisor = sprint(io -> print_sum(spell, io, numerator(σ.terms))), denominator(σ.terms)
    print(io, isone(divisor) ? text : "($text)/$(factor_text(divisor))")
end

Base.show(io::IO, ideal::Ideal)::Nothing = print(io, "Ideal([", join(ideal.generators, ", "), "])")

# The relations of a function's module may take long to find, so they are printed only on request.
Base.show(io::IO, M::DModule)::Nothing = print(io, "DModule in ", join(variable_names(M), ", "))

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
