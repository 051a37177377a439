# Objects that stay in the library between calls.

"""
    Ideal(generators; vars)

A prepared ideal, which stands wherever generators or denominators do. It remembers what has been computed about it,
so further calls on it cost less. Threads may share one; their calls on it take turns.
"""
struct Ideal
    names::Names
    generators::Vector{Fraction}
    home::Any
    handle::Handle
end

function Ideal(generators::Any; vars::Any = nothing)::Ideal
    functions = Fraction[as_fraction(f) for f in listed(generators)]
    ring = required_ring(functions, vars)
    handle = with_scope() do scope
        ids = Id[encode(scope, f, ring) for f in functions]
        keep(scope, @holo scope holo_ideal_new(encode_ring(scope, ring)::Id, ids::Ptr{Id}, length(ids)::Csize_t)::Id)
    end
    return Ideal(ring, Fraction[embed(f, ring) for f in functions], home_of(generators), handle)
end

"""
    generators(ideal) -> Vector

The generators of an [`Ideal`](@ref), in the order given.
"""
generators(ideal::Ideal)::Vector = map(f -> restore(ideal.home, f), ideal.generators)

"""
    DModule(relations; central, vars)
    DModule(f; vars)

A left module over a Weyl algebra. `relations` is a vector of operators, for one generator, or a matrix with a column
for each generator. Variables in `central` have no derivative. A function or an [`Integrand`](@ref) `f` gives the
module that it generates.
"""
struct DModule
    names::Names
    handle::Handle
end

function DModule(given::Any; central::Any = (), vars::Any = nothing)::DModule
    subject = native(given)
    if subject isa Union{Fraction,Integrand}
        isempty(as_names(central)) || throw(ArgumentError("the module of a function has no central variables"))
        ring = required_ring(subject, vars)
        return with_scope(scope -> decode_module(scope, encode(scope, convert(Integrand, subject), ring)))
    end
    width, entries = row_by_row(subject)
    any(entry -> entry isa AbstractString, entries) && refuse_text()
    ring, names = required_ring(entries, vars), join(as_names(central), ", ")
    return with_scope() do scope
        ids = Id[encode(scope, convert(Operator, entry), ring) for entry in entries]
        id = @holo scope holo_module_new(
            encode_ring(scope, ring)::Id, width::Csize_t, ids::Ptr{Id}, length(ids)::Csize_t, names::Cstring,
        )::Id
        decode_module(scope, id)
    end
end

"The number of generators, and the entries of one relation after the other."
row_by_row(matrix::AbstractMatrix)::Tuple{Int,Vector{Any}} = size(matrix, 2), listed(vec(permutedims(matrix)))
function row_by_row(given::Any)::Tuple{Int,Vector{Any}}
    rows = map(listed, listed(given))
    allequal(length, rows) || throw(ArgumentError("each relation needs one operator for each generator"))
    return isempty(rows) ? 1 : length(first(rows)), reduce(vcat, rows; init = Any[])
end

"""
    relations(M) -> Vector{Operator} or Matrix{Operator}

The relations of a [`DModule`](@ref): a vector if it has one generator, and otherwise a matrix with a row for each
relation. `function_annihilator(M; record = true)` also has the `central` variables.
"""
function relations(M::DModule)::VecOrMat{Operator}
    (; generators, relations) = run_task(:function_annihilator; integrand = M)
    generators == 1 && return collect(Operator, relations)
    return Operator[row[j] for row in relations, j in 1:generators]
end

const Prepared = Union{Ideal,DModule}

ring_of(object::Prepared)::Names = object.names
Base.broadcastable(object::Prepared)::Ref = Ref(object)
