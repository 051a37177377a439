# Calling tasks by name.

const Fields = Vector{Pair{Symbol,Any}}

"What a task's function returns: a `T`, or the whole record on request."
const Answer{T} = Union{T,Record}

"""
    run_task(name; fields..., settings...)

Runs one of [`tasks`](@ref) with its fields as keywords. It returns a [`Record`](@ref), or for plain arithmetic a value.
A field may be a string wherever the command `holo` reads text, and one that is `nothing` is left out. A `component` is
counted from 1.

This and the function of each task also take:

- `vars`: the variables in order. By default they are those of the arguments.
- `params`: the [`parameters`](@ref), or their names, and the [`algebraic`](@ref) constants that occur only in strings.
- `dialect`: the system by whose rules strings are read, such as `:asir`.
- `checkpoint`: a directory that keeps the work, so that a later call can resume it.
- `conditions = true`: whether a record says for which values of the parameters it holds. A bare value never waits for that.
- `exact = false`: compute over the rationals throughout, with nothing left to chance.
- `threads = 1`, and `seed = 0` for fresh random choices.
- `time_limit` in seconds and `memory_limit` in bytes.
- `cancel`: a `Threads.Atomic{Bool}` that another thread sets to stop the call.

A task's own function returns the main answer where there is one, and the whole record with `record = true`.
"""
run_task(name::Union{Symbol,AbstractString}; fields...)::Any = perform(Symbol(name), as_fields(fields))

"""
    tasks() -> Vector{Record}

Every task of the library, with its `name`, `about`, `arguments` and `options`.
"""
tasks()::Vector{Record} = with_scope(scope -> decode(scope, (@holo scope holo_tasks()::Id), nothing))

function as_fields(@nospecialize(keywords::Any))::Fields
    tuple = keywords isa NamedTuple ? keywords : getfield(keywords, :data)
    return Pair{Symbol,Any}[Pair{Symbol,Any}(name, getfield(tuple, name)) for name in fieldnames(typeof(tuple))]
end

"Removes a field and returns its value, or nothing."
function take_field!(fields::Fields, name::Symbol)::Any
    place = findfirst(field -> field.first == name, fields)
    return isnothing(place) ? nothing : popat!(fields, place).second
end

function take_settings!(fields::Fields)::Settings
    defaults = Settings()
    chosen = Any[something(take_field!(fields, name), getfield(defaults, name)) for name in fieldnames(Settings)]
    for (name, value) in zip(fieldnames(Settings), chosen)
        value isa Real && value < 0 && throw(ArgumentError("$name must not be negative"))
    end
    return Settings(chosen...)
end

from_zero(index::Any)::Integer =
    index isa Integer && index >= 1 ? index - 1 : throw(ArgumentError("components are counted from 1"))

"Limits or edges, in which `a => b` and `a:b` stand for two ends."
ends(value::Any)::Any = native(value)
ends(list::Union{AbstractVector,Tuple,Pair})::Vector{Any} = Any[ends(item) for item in list]
function ends(range::AbstractRange)::Vector{Any}
    # Any other range has lost the end that was written.
    range isa UnitRange{<:Integer} && !isempty(range) || throw(ArgumentError("write the ends of $range as a tuple"))
    return Any[first(range), last(range)]
end

function field_value(name::Symbol, @nospecialize(value::Any), of_graph::Bool)::Any
    name == :component && return from_zero(value)
    name in (:limits, :graph) && return ends(value)
    # These lie in the ring of the Feynman parameters, which the library has yet to make.
    return of_graph && name in (:masters, :targets) ? functions_as_text(native(value)) : native(value)
end

function perform(task::Symbol, fields::Fields)::Any
    filter!(field -> !isnothing(field.second), fields)
    settings, vars = take_settings!(fields), take_field!(fields, :vars)
    declared = as_names(something(take_field!(fields, :params), ()), as_parameter)
    isnothing(take_field!(fields, :minpolys)) ||
        throw(ArgumentError("declare constants with `algebraic`, and list them in `params`"))
    home = home_of(Any[value for (_, value) in fields])
    names = String[String(name) for (name, _) in fields]
    values = Any[field_value(name, value, "graph" in names) for (name, value) in fields]
    ring, leaves = extended(chosen_ring(values, vars), declared), leaves!([], values)
    # Where only strings bring variables, there is no ring yet for a function of the parameters.
    if !any(is_variable, ring) && any(leaf -> leaf isa AbstractString, leaves)
        values = functions_as_text(values)
    end
    prepared = filter(leaf -> leaf isa Prepared, leaves)
    return with_scope(isempty(prepared) ? nothing : first(prepared).handle, settings) do scope
        ids = Id[encode(scope, value, ring) for value in values]
        for (name, id) in ring_fields(scope, ring)
            push!(names, name)
            push!(ids, id)
        end
        count = length(ids)
        result = @holo scope holo_run(String(task)::Cstring, names::Ptr{Cstring}, ids::Ptr{Id}, count::Csize_t)::Id
        decode(scope, result, home)
    end
end

"""
Runs a task for its function. The answer is the first of the fields `main` that the result has. It is the whole result
if there is no such field, or if the options ask for the record.
"""
function answer(task::Symbol, @nospecialize(arguments::NamedTuple), @nospecialize(options::Any), main::Symbol...)::Any
    fields = [as_fields(arguments); as_fields(options)]
    whole = something(take_field!(fields, :record), false)::Bool
    if !whole && !isempty(main) && !any(field -> field.first == :conditions, fields)
        # A bare value has no place for conditions, so none are sought.
        result = perform(task, Pair{Symbol,Any}[fields; :conditions => false])
        is_final = !(result isa Record) || any(name -> haskey(result, name), main) || !haskey(result, :generic_only)
        is_final && return main_field(result, main)
    end
    result = perform(task, fields)
    return whole ? result : main_field(result, main)
end

function main_field(result::Any, main::Tuple{Vararg{Symbol}})::Any
    place = result isa Record ? findfirst(name -> haskey(result, name), main) : nothing
    return isnothing(place) ? result : result[main[place]]
end
