# From the library to Julia.

"A function in the ring of another package, if it has those variables. Extensions add methods."
restore(::Any, f::Fraction)::Any = f

items(scope::Scope, id::Id)::Vector{Id} =
    [@holo scope holo_item(id::Id, (k - 1)::Csize_t)::Id for k in 1:(@holo scope holo_length(id::Id)::Csize_t)]

parameter_texts(scope::Scope, ring::Id)::Vector{String} =
    decode(scope, (@holo scope holo_ring_parameters(ring::Id)::Id), nothing)

"A constant that was declared, or one that the library knows by its spelling, or else a parameter."
function recognised(scope::Scope, text::String)::Name
    place = findfirst(name -> name.text == text, scope.declared)
    isnothing(place) || return scope.declared[place]
    root = match(r"^sqrt\s*[\[(]\s*(\d+)\s*[\])]$"i, text)
    square = text == "I" ? -1 : isnothing(root) ? nothing : parse(BigInt, root[1])
    return isnothing(square) ? Name(text, PARAMETER) : Name(text, CONSTANT, QQ[-square, 0, 1])
end

"The symbols in the library's order, which need not be that of a ring here."
function decode_ring(scope::Scope, id::Id)::Names
    count = @holo scope holo_ring_size(id::Id)::Csize_t
    own = [unsafe_string(@holo scope holo_ring_variable(id::Id, (k - 1)::Csize_t)::Ptr{UInt8}) for k in 1:count]
    return Name[map(Name, own); [recognised(scope, text) for text in parameter_texts(scope, id)]]
end

function decode_polynomial(scope::Scope, id::Id, ring::Names)::Polynomial
    data = @holo scope holo_poly_terms(id::Id)::CTerms
    n, terms = length(ring), Terms()
    for k in 1:Int(data.count)
        monomial = Int[unsafe_load(data.exponents, (k - 1) * n + j) for j in 1:n]
        terms[monomial] = copied(unsafe_load(data.coefficients, k))
    end
    return Polynomial(ring, terms)
end

function decode_fraction(scope::Scope, id::Id)::Fraction
    layout = decode_ring(scope, @holo scope holo_poly_ring(id::Id)::Id)
    ring = layout
    # The symbol of an operator has the parameters as variables, with derivatives that never occur.
    for name in scope.declared
        Name(name.text) in layout && derivative_of(name) in layout || continue
        layout = replace(layout, Name(name.text) => name)
        ring = filter(!=(derivative_of(name)), replace(ring, Name(name.text) => name))
    end
    p, q = map((
        (@holo scope holo_poly_numerator(id::Id)::Id),
        (@holo scope holo_poly_denominator(id::Id)::Id),
    )) do part
        reduced(embed(decode_polynomial(scope, part, layout), arranged(ring)))
    end
    return isone(q) ? p : any(is_algebraic, occurring(q)) ? quotient(p, q) : RationalFunction(p, q)
end

function decode_operator(scope::Scope, id::Id)::Operator
    layout = decode_ring(scope, @holo scope holo_operator_ring(id::Id)::Id)
    terms = decode_polynomial(scope, (@holo scope holo_operator_terms(id::Id)::Id), operator_layout(layout))
    ring = arranged(layout)
    return Operator(ring, reduced(embed(terms, with_derivatives(ring))))
end

function decode_class(scope::Scope, id::Id)::CohomologyClass
    terms = decode_fraction(scope, @holo scope holo_class_terms(id::Id)::Id)
    return CohomologyClass(terms; at = decode(scope, (@holo scope holo_class_point(id::Id)::Id), nothing))
end

decode_module(scope::Scope, id::Id)::DModule =
    DModule(decode_ring(scope, @holo scope holo_module_ring(id::Id)::Id), keep(scope, id))

function decode_decimal(scope::Scope, id::Id)::Union{BigFloat,Complex{BigFloat}}
    parts = map(last, pairs(decode_record(scope, (@holo scope holo_decimal_parts(id::Id)::Id), nothing)))
    # Four bits hold a digit, so no digit is lost whatever the global precision is.
    precision = max(64, 4 * maximum(length, parts))
    numbers = BigFloat[BigFloat(text; precision) for text in parts]
    return length(numbers) == 1 ? only(numbers) : Complex(numbers...)
end

function decode_record(scope::Scope, id::Id, @nospecialize(home::Any))::Record
    fields = Pair{Symbol,Any}[]
    for (k, item) in enumerate(items(scope, id))
        name = Symbol(unsafe_string(@holo scope holo_field_name(id::Id, (k - 1)::Csize_t)::Ptr{UInt8}))
        push!(fields, Pair{Symbol,Any}(name, shaped(name, decode(scope, item, home))))
    end
    return Record(with_classes!(fields))
end

"With parameters, the library gives the terms of a class in its place."
function with_classes!(fields::Vector{Pair{Symbol,Any}})::Vector{Pair{Symbol,Any}}
    at = get(Record(fields), :point, nothing)
    for (k, (name, value)) in pairs(fields)
        if name in CLASS_FIELDS && value isa Fraction
            fields[k] = name => CohomologyClass(value; at)
        elseif name in CLASS_LIST_FIELDS && any(item -> item isa Fraction, value)
            fields[k] = name => CohomologyClass[CohomologyClass(terms; at) for terms in value]
        end
    end
    return fields
end

"A list with the narrowest element type."
function narrowed(list::Vector{Any})::Vector
    isempty(list) && return list
    return convert(Vector{mapreduce(typeof, typejoin, list)}, list)
end

as_matrix(rows::Vector)::Matrix =
    reshape(narrowed(Any[row[j] for j in eachindex(rows) for row in rows]), length(rows), length(rows))

"Lists that Julia has a better type for. All these matrices are square."
function shaped(name::Symbol, @nospecialize(value::Any))::Any
    name in MATRIX_FIELDS && return as_matrix(value)
    name in MATRIX_LIST_FIELDS && return map(item -> item isa Record ? item : as_matrix(item), value)
    name in ROOT_FIELDS && return Pair{QQ,Int}[root => multiplicity for (root, multiplicity) in value]
    return value
end

# In the order of holo_kind.
const KINDS = (
    :bool, :count, :number, :text, :ring, :poly, :ideal, :list, :record, :operator, :class, :module, :integer, :decimal,
)

function decode(scope::Scope, id::Id, @nospecialize(home::Any))::Any
    kind = get(KINDS, 1 + (@holo scope holo_kind_of(id::Id)::Cint), :unknown)
    kind == :bool && return (@holo scope holo_as_count(id::Id)::UInt64) != 0
    kind == :count && return Int(@holo scope holo_as_count(id::Id)::UInt64)
    kind == :integer && return Int(@holo scope holo_as_integer(id::Id)::Int64)
    kind == :decimal && return decode_decimal(scope, id)
    kind == :number && return copied(@holo scope holo_number_limbs(id::Id)::CRational)
    kind == :ring && return texts(variables_in(decode_ring(scope, id)))
    kind == :poly && return restore(home, decode_fraction(scope, id))
    kind == :ideal && return decode(scope, (@holo scope holo_ideal_generators(id::Id)::Id), home)
    kind == :list && return narrowed(Any[decode(scope, item, home) for item in items(scope, id)])
    kind == :record && return decode_record(scope, id, home)
    kind == :operator && return decode_operator(scope, id)
    kind == :class && return decode_class(scope, id)
    kind == :module && return decode_module(scope, id)
    # Text, and any kind that a later library adds.
    return unsafe_string(@holo scope holo_to_text(id::Id)::Ptr{UInt8})
end
