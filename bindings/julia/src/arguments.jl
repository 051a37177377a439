# What the functions of tasks.jl need beside `answer`.

"The field for a class, which as text has a fraction in brackets, or else that for denominators."
function class_field(class::Any)::NamedTuple
    is_class = class isa CohomologyClass || class isa AbstractString && occursin(r"\[[^\],]*/[^\],]*\]", class)
    return is_class ? (; class) : (; denominators = class)
end

"A single function generates a module, and anything else presents one."
function module_fields(M::Any)::NamedTuple
    subject = native(M)
    subject isa Union{Fraction,Integrand,Number} && return (; integrand = M)
    subject isa Union{Matrix,Vector} || return (; operators = M)
    generators, operators = row_by_row(subject)
    return generators == 1 ? (; operators) : (; operators, generators)
end

integrand_fields(M::Any)::NamedTuple = M isa AbstractString ? (; integrand = M) : module_fields(M)

"A stand-in for a main field that the result lacks."
or_else(result::Any, options::Any, default::Number)::Any =
    result isa Record && get(options, :record, false) != true ? default : result

function bfunction_of(f::Any, options::Any)::Answer{Polynomial}
    main = get(options, :operator, false) == true ? () : (:polynomial,)
    return answer(:bfunction, (; f), options, main...)
end

"""
    period(; constant_term, options...)
    period(; diagonal, options...)
    period(; graph, dimension, options...)

The same without an integrand: for the constant terms of the powers of a Laurent polynomial, for the diagonal of a
rational function, or for a Feynman graph, whose edges are pairs such as `1 => 2`.
"""
period(; options...)::Record = answer(:period, (;), options)
