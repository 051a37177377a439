# From Julia to the library. `native` turns the types of other packages into ours, and `encode` ours into handles.

"The value in this package's types. Extensions add methods."
native(@nospecialize(value::Any))::Any = value
native(list::Union{AbstractVector,Tuple})::Vector{Any} = Any[native(item) for item in list]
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
    value isa Vector ? foreach(item -> leaves!(found, item), value) : push!(found, value)
    return found
end

"The ring that `vars` names, or else that of the objects in `value`. It is empty if there is none."
function chosen_ring(@nospecialize(value::Any), @nospecialize(vars::Any))::Names
    isnothing(vars) || return as_names(vars)
    rings = Names[ring_of(leaf) for leaf in leaves!([], value) if leaf isa Union{Element,CohomologyClass,Prepared}]
    return isempty(rings) ? Names() : common_ring(rings)
end

function required_ring(value::Any, vars::Any)::Names
    ring = chosen_ring(value, vars)
    return isempty(ring) ? throw(ArgumentError("there are no variables: name them in `vars`")) : ring
end

function encode_ring(scope::Scope, ring::Names)::Id
    get!(scope.rings, ring) do
        id = @holo scope holo_ring_new(join(ring, ", ")::Cstring)::Id
        # A name with a comma or a space in it would shift the exponents.
        count = @holo scope holo_ring_size(id::Id)::Csize_t
        count == length(ring) ? id : throw(ArgumentError("not all of $ring are names for variables"))
    end
end

encode(::Scope, other::Any, ::Names)::Id = throw(ArgumentError("a $(typeof(other)) cannot be given to a task"))

encode(scope::Scope, text::Union{AbstractString,Symbol}, ::Names)::Id =
    @holo scope holo_text_new(String(text)::Cstring)::Id

function encode(scope::Scope, number::Number, ::Names)::Id
    value = rational(number)
    return GC.@preserve value @holo scope holo_number_new(borrow(value)::Ref{CRational})::Id
end

function encode(scope::Scope, list::Vector, ring::Names)::Id
    ids = Id[encode(scope, item, ring) for item in list]
    return @holo scope holo_list_new(ids::Ptr{Id}, length(ids)::Csize_t)::Id
end

function encode(scope::Scope, p::Polynomial, ring::Names)::Id
    isempty(ring) && return encode(scope, constant_term(p), ring)
    terms = embed(p, ring).terms
    # An exponent that does not fit is over the library's limit either way, and the library says so.
    exponents = UInt32[min(e, typemax(UInt32)) for monomial in keys(terms) for e in monomial]
    numbers = CRational[borrow(coefficient) for coefficient in values(terms)]
    GC.@preserve terms exponents numbers begin
        data = CTerms(length(terms), pointer(exponents), pointer(numbers))
        return @holo scope holo_poly_new(encode_ring(scope, ring)::Id, data::Ref{CTerms})::Id
    end
end

function encode(scope::Scope, f::RationalFunction, ring::Names)::Id
    p, q = encode(scope, f.numerator, ring), encode(scope, f.denominator, ring)
    return @holo scope holo_poly_divide(p::Id, q::Id)::Id
end

function encode(scope::Scope, P::Operator, ring::Names)::Id
    terms = encode(scope, P.terms, with_derivatives(ring))
    return @holo scope holo_operator_new(encode_ring(scope, ring)::Id, terms::Id)::Id
end

function encode(scope::Scope, u::Integrand, ring::Names)::Id
    factors = Id[encode(scope, f, ring) for (f, _) in u.powers]
    return @holo scope holo_module_of_function(
        encode(scope, u.rational, ring)::Id,
        factors::Ptr{Id},
        length(factors)::Csize_t,
        encode(scope, QQ[a for (_, a) in u.powers], ring)::Id,
        encode(scope, u.exponent, ring)::Id,
    )::Id
end

function encode(scope::Scope, σ::CohomologyClass, ring::Names)::Id
    ring_of(σ) == ring || throw(ArgumentError("the class is not in the variables $(join(ring, ", "))"))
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
