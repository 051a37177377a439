# Results.

"""
    Record

The result of a task. Read a field as `r.name` or `r[:name]`, and list them with `keys` or `pairs`. `haskey` and `get`
serve fields that only some results have, and `NamedTuple(r)` converts it.
"""
struct Record
    fields::Vector{Pair{Symbol,Any}}
end

Base.pairs(record::Record)::Vector{Pair{Symbol,Any}} = copy(getfield(record, :fields))
Base.keys(record::Record)::Vector{Symbol} = map(first, getfield(record, :fields))
Base.haskey(record::Record, name::Symbol)::Bool = name in keys(record)
Base.get(record::Record, name::Symbol, default::Any)::Any = haskey(record, name) ? record[name] : default

function Base.getindex(record::Record, name::Symbol)::Any
    for (key, value) in getfield(record, :fields)
        key == name && return value
    end
    throw(ArgumentError("the result has no field $name, but $(join(keys(record), ", "))"))
end

Base.getproperty(record::Record, name::Symbol)::Any = record[name]
Base.propertynames(record::Record, ::Bool = false)::Vector{Symbol} = keys(record)
Base.NamedTuple(record::Record)::NamedTuple = (; pairs(record)...)
Base.:(==)(a::Record, b::Record)::Bool = pairs(a) == pairs(b)
Base.hash(record::Record, seed::UInt)::UInt = hash(pairs(record), seed)
Base.broadcastable(record::Record)::Ref = Ref(record)
