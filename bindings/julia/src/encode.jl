# From Julia to the library. `native` turns the types of other packages into ours, and `encode` ours into handles.

"The value in this package's types. Extensions add methods."
native(@nospecialize(value::Any))::Any = value
native(list::Union{AbstractVector,Tuple})::Vector{Any} = Any[native(item) for item in list]
native(z::Complex{<:Union{Integer,Rational}})::String = replace("($(real(z) // 1))+($(imag(z) // 1))*I", "//" => "/")
native(matrix::AbstractMatrix)::Matrix{Any} = Any[native(item) for item in matrix]

"The ring of another package that a value came from, or nothing. Extensions add methods."
home_of(@nospecialize(::Any))::Any = nothing
home_of(ideal::Ideal)::Any = ideal.home
function home_of(list::Union{AbstractArray,Tuple})::Any
    for item in list
        home = home_of(item)
        isnothing(home) || return home
    end
    return nothing
end

function leaves!(found::Vector{Any}, @nospecialize(value::Any))::Vector{Any}
    value isa Union{Vector,Matrix} ? foreach(item -> leaves!(found, item), value) : push!(found, value)
    return found
end

"""
The variables that `vars` names, or else those of the objects in `value`, and the parameters that occur in these.
Others are left out, since many jobs take none.
"""
function chosen_ring(@nospecialize(value::Any), @nospecialize(vars::Any))::Names
    objects = filter(leaf -> leaf isa Union{Element,CohomologyClass,Prepared}, leaves!([], value))
    rings = Names[ring_of(object) for object in objects]
    own = !isnothing(vars) ? as_names(vars) : isempty(rings) ? Names() : variables_in(common_ring(rings))
    all(ring -> all(is_variable, ring), rings) && return own
    return extended(own, parameters_in(mapreduce(occurring, vcat, objects)))
end

refuse_no_variables()::Union{} = throw(ArgumentError("there are no variables: name them in `vars`"))

function required_ring(value::Any, vars::Any)::Names
    ring = chosen_ring(value, vars)
    return any(is_variable, ring) ? ring : refuse_no_variables()
end

function encode_ring(scope::Scope, ring::Names)::Id
    get!(scope.rings, ring) do
        id = @holo scope holo_ring_new(join(variables_in(ring), ", ")::Cstring)::Id
        for name in parameters_in(ring)
            id = with_parameter(scope, id, name)
        end
        # A name with a comma or a space in it would shift the exponents.
        count = @holo scope holo_ring_size(id::Id)::Csize_t
        others = all(is_variable, ring) ? 0 : length(parameter_texts(scope, id))
        count + others == length(ring) ? id : throw(ArgumentError("not all of $(texts(ring)) are names for variables"))
    end
end

function with_parameter(scope::Scope, ring::Id, name::Name)::Id
    push!(scope.declared, name)
    is_algebraic(name) || return @holo scope holo_ring_with_parameters(ring::Id, name.text::Cstring)::Id
    minpoly = encode(scope, name.minpoly, Names())
    return @holo scope holo_ring_with_constant(ring::Id, name.text::Cstring, minpoly::Id)::Id
end

as_text(f::Fraction)::String = replace(string(f), "//" => "/")

functions_as_text(@nospecialize(value::Any))::Any =
    value isa Vector ? Any[functions_as_text(item) for item in value] : value isa Fraction ? as_text(value) : value

"The fields that declare a ring. Without variables, the library finds them in the strings."
function ring_fields(scope::Scope, ring::Names)::Vector{Pair{String,Id}}
    isempty(ring) && return []
    any(is_variable, ring) && return ["vars" => encode_ring(scope, ring)]
    append!(scope.declared, ring)
    minpolys = [
        as_text(Polynomial([name.text], name.minpoly, [[k - 1] for k in eachindex(name.minpoly)]))
        for name in ring if is_algebraic(name)
    ]
    return ["params" => encode(scope, texts(ring), ring), "minpolys" => encode(scope, minpolys, ring)]
end

encode(::Scope, other::Any, ::Names)::Id = throw(ArgumentError("a $(typeof(other)) cannot be given to a task"))

encode(scope::Scope, matrix::Matrix, ring::Names)::Id = encode(scope, Any[matrix[i, :] for i in axes(matrix, 1)], ring)

encode(scope::Scope, text::Union{AbstractString,Symbol}, ::Names)::Id =
    @holo scope holo_text_new(String(text)::Cstring)::Id

function encode(scope::Scope, number::Number, ring::Names)::Id
    number isa AbstractFloat && isinf(number) && return encode(scope, number > 0 ? "infinity" : "-infinity", ring)
    value = rational(number)
    return GC.@preserve value @holo scope holo_number_new(borrow(value)::Ref{CRational})::Id
end

function encode(scope::Scope, list::Vector, ring::Names)::Id
    ids = Id[encode(scope, item, ring) for item in list]
    return @holo scope holo_list_new(ids::Ptr{Id}, length(ids)::Csize_t)::Id
end

function encode(scope::Scope, p::Polynomial, ring::Names)::Id
    any(is_variable, ring) && return encode_terms(scope, embed(p, ring).terms, encode_ring(scope, ring))
    return is_constant(p) ? encode(scope, constant_term(p), ring) : refuse_no_variables()
end

function encode_terms(scope::Scope, terms::Terms, ring::Id)::Id
    # An exponent that does not fit is over the library's limit either way, and the library says so.
    exponents = UInt32[min(e, typemax(UInt32)) for monomial in keys(terms) for e in monomial]
    numbers = CRational[borrow(coefficient) for coefficient in values(terms)]
    GC.@preserve terms exponents numbers begin
        data = CTerms(length(terms), pointer(exponents), pointer(numbers))
        return @holo scope holo_poly_new(ring::Id, data::Ref{CTerms})::Id
    end
end

function encode(scope::Scope, f::RationalFunction, ring::Names)::Id
    p, q = encode(scope, f.numerator, ring), encode(scope, f.denominator, ring)
    return @holo scope holo_poly_divide(p::Id, q::Id)::Id
end

"The symbols in the library's terms of an operator, where parameters too have derivatives."
operator_layout(ring::Names)::Names = [ring; map(derivative_of, ring)]

function encode(scope::Scope, P::Operator, ring::Names)::Id
    id = encode_ring(scope, ring)
    symbols = @holo scope holo_ring_with_derivatives(id::Id)::Id
    terms = encode_terms(scope, embed(P.terms, operator_layout(ring)).terms, symbols)
    return @holo scope holo_operator_new(id::Id, terms::Id)::Id
end

function encode(scope::Scope, u::Integrand, ring::Names)::Id
    factors = Id[encode(scope, f, ring) for (f, _) in u.powers]
    return @holo scope holo_module_of_function(
        encode(scope, u.rational, ring)::Id,
        factors::Ptr{Id},
        length(factors)::Csize_t,
        encode(scope, Any[a for (_, a) in u.powers], ring)::Id,
        encode(scope, u.exponent, ring)::Id,
    )::Id
end

function encode(scope::Scope, σ::CohomologyClass, ring::Names)::Id
    own = variables_in(ring)
    variables_in(ring_of(σ)) == own || throw(ArgumentError("the class is not in the variables $(join(own, ", "))"))
    return @holo scope holo_class_new(encode(scope, σ.point, ring)::Id, encode(scope, σ.terms, ring)::Id)::Id
end

function encode(scope::Scope, ideal::Ideal, ring::Names)::Id
    is_at_hand = ideal.handle.arena == scope.arena && ideal.names == ring
    return is_at_hand ? ideal.handle.id : encode(scope, ideal.generators, ring)
end

function encode(scope::Scope, M::DModule, ::Names)::Id
    is_live(M.handle) || throw(ArgumentError("a DModule does not outlive its process: save its relations instead"))
    return M.handle.id
end
