# The Rust source that belongs to this copy of the package.

const SUBDIRECTORY = "bindings/julia"

function find_commit(repository::LibGit2.GitRepo, revision::String)::LibGit2.GitHash
    for name in ("refs/remotes/origin/$revision", revision, "HEAD")
        try
            return LibGit2.revparseid(repository, "$name^{commit}")
        catch cause
            cause isa LibGit2.GitError || rethrow()
        end
    end
    error("the repository has no revision $revision")
end

function package_tree(repository::LibGit2.GitRepo, commit::LibGit2.GitHash)::String
    try
        return string(LibGit2.revparseid(repository, "$commit:$SUBDIRECTORY"))
    catch cause
        cause isa LibGit2.GitError || rethrow()
        return ""
    end
end

"Clones the repository that the package came from into `directory`."
function fetch_source(package::Pkg.API.PackageInfo, directory::String)::String
    isnothing(package.git_source) && error("the package came from no git URL, so its Rust source is unknown. $ADVICE")
    LibGit2.with(LibGit2.clone(package.git_source, directory)) do repository
        # A manifest pins the package's files and not a commit, and a branch may have moved on since.
        history = LibGit2.with(LibGit2.GitRevWalker(repository)) do walker
            LibGit2.map((commit, _) -> commit, walker; oid = find_commit(repository, package.git_revision))
        end
        index = findfirst(commit -> package_tree(repository, commit) == package.tree_hash, history)
        isnothing(index) && error("$(package.git_source) no longer has this version of the package. $ADVICE")
        LibGit2.checkout!(repository, string(history[index]))
    end
    return directory
end
