# The guarded call: arenas, handles, settings, errors and Ctrl-C.
#
# Each call has an arena of its own, so threads share nothing. Only calls on a prepared object use that object's
# arena, and take turns.

"""
    HolonomicError <: Exception

A failure in the library, with its `message` and its `kind`: `:parse`, `:invalid_argument`, `:invalid_handle`,
`:not_isolated`, `:numerator_pole`, `:not_holonomic`, `:limit`, `:cancelled`, `:inapplicable` or `:internal`.
"""
struct HolonomicError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, error::HolonomicError)::Nothing = print(io, "HolonomicError (", error.kind, "): ", error.message)

"The layout that all the handle types of the C interface share."
struct Id
    id::UInt64
end

"An object that outlives its call, with a reference to its arena."
mutable struct Handle
    arena::Ptr{Cvoid}
    const id::Id
    const lock::ReentrantLock
end

# A copy would have no reference to the arena.
Base.deepcopy_internal(handle::Handle, ::IdDict)::Handle = handle

# Serialisation and precompilation turn pointers into NULL.
is_live(handle::Handle)::Bool = handle.arena != C_NULL

release(arena::Ptr{Cvoid}, id::Id)::Cint = @ccall LIBRARY.holo_release(arena::Ptr{Cvoid}, id::Id)::Cint
retain(arena::Ptr{Cvoid})::Nothing = @ccall LIBRARY.holo_arena_retain(arena::Ptr{Cvoid})::Cvoid
free(arena::Ptr{Cvoid})::Nothing = @ccall LIBRARY.holo_arena_free(arena::Ptr{Cvoid})::Cvoid

function release(handle::Handle)::Nothing
    arena, handle.arena = handle.arena, C_NULL
    release(arena, handle.id)
    return free(arena)
end

Base.@kwdef struct Settings
    exact::Bool = false
    threads::Csize_t = 1
    seed::UInt64 = 0
    time_limit::Float64 = 0
    memory_limit::Csize_t = 0
    cancel::Threads.Atomic{Bool} = Threads.Atomic{Bool}(false)
end

mutable struct Scope
    const arena::Ptr{Cvoid}
    const lock::ReentrantLock
    const settings::Settings
    # Released one by one, because `holo_rewind` would also take the handles that a result keeps.
    const temporaries::Vector{Id}
    const rings::Dict{Names,Id}
    # The parameters and constants that were sent. Results give only their names.
    const declared::Names
    interrupted::Bool
end

function check(scope::Scope, status::Cint)::Nothing
    scope.interrupted && throw(InterruptException())
    status == 0 && return nothing
    kind = unsafe_string(@ccall LIBRARY.holo_status_name(status::Cint)::Cstring)
    message = unsafe_string(@ccall LIBRARY.holo_last_error(scope.arena::Ptr{Cvoid})::Cstring)
    throw(HolonomicError(Symbol(kind), message))
end

"""
    @holo scope f(arguments...)::T

Calls `f` with the arena first and a place for a `T` last, and returns that or throws. `Nothing` means no such place.
"""
macro holo(scope::Symbol, call::Expr)
    (name, arguments...), type = call.args[1].args, call.args[2]
    output = gensym(:output)
    type == :Nothing || push!(arguments, :($output::Ref{$type}))
    # With gc_safe, other threads can collect garbage during a long call.
    status = :(@ccall gc_safe = true LIBRARY.$name($scope.arena::Ptr{Cvoid}, $(arguments...))::Cint)
    return esc(quote
        $output = Ref{$type}()
        check($scope, $status)
        $(type == :Id ? :(push!($scope.temporaries, $output[])) : nothing)
        $output[]
    end)
end

# Ctrl-C is let in only here, where its exception cannot unwind through the library.
function poll(data::Ptr{Cvoid}, ::Ptr{UInt8}, ::UInt64)::Cint
    scope = unsafe_pointer_to_objref(data)::Scope
    try
        reenable_sigint(GC.safepoint)
    catch
        scope.interrupted = true
    end
    return scope.interrupted || scope.settings.cancel[]
end

function configure(scope::Scope)::Nothing
    (; exact, threads, seed, time_limit, memory_limit) = scope.settings
    callback = @cfunction(poll, Cint, (Ptr{Cvoid}, Ptr{UInt8}, UInt64))
    @holo scope holo_set_progress(callback::Ptr{Cvoid}, pointer_from_objref(scope)::Ptr{Cvoid})::Nothing
    @holo scope holo_set_exact(exact::Cint)::Nothing
    @holo scope holo_set_threads(threads::Csize_t)::Nothing
    @holo scope holo_set_seed(seed::UInt64)::Nothing
    @holo scope holo_set_time_limit(time_limit::Cdouble)::Nothing
    @holo scope holo_set_memory_limit(memory_limit::Csize_t)::Nothing
end

"Runs `work(scope)` in the arena of `owner`, or in a new one, and releases all that it made and did not `keep`."
function with_scope(work::Function, owner::Union{Handle,Nothing} = nothing, settings::Settings = Settings())::Any
    shared = !isnothing(owner) && is_live(owner)
    turn = shared ? owner.lock : ReentrantLock()
    @lock turn disable_sigint() do
        arena = shared ? owner.arena : @ccall LIBRARY.holo_arena_new()::Ptr{Cvoid}
        shared && retain(arena)
        scope = Scope(arena, turn, settings, Id[], Dict{Names,Id}(), Names(), false)
        GC.@preserve scope owner try
            configure(scope)
            work(scope)
        finally
            @ccall LIBRARY.holo_set_progress(arena::Ptr{Cvoid}, C_NULL::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})::Cint
            foreach(id -> release(arena, id), scope.temporaries)
            free(arena)
        end
    end
end

"Hands an object over from the scope to the garbage collector."
function keep(scope::Scope, id::Id)::Handle
    deleteat!(scope.temporaries, findlast(==(id), scope.temporaries))
    retain(scope.arena)
    return finalizer(release, Handle(scope.arena, id, scope.lock))
end
