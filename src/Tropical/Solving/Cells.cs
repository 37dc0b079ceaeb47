namespace Tropical.Solving;

/// <summary>Bases already found for an ideal. One whose leading terms all stay the same is the basis for the new order too.</summary>
internal sealed class Cells<T>
{
    private const int Remembered = 256;

    // Replaced whole, so that threads can share it without a lock. The latest comes first.
    private volatile Basis<T>[] bases = [];

    public Basis<T> Solve(Ideal<T> ideal, Options options, Job job)
    {
        var solver = Solver<T>.For(ideal, options, job);
        var known = bases;
        foreach (var candidate in known)
        {
            if (solver.Reuse(candidate) is { } reused)
            {
                bases = [candidate, .. known.Where(other => !ReferenceEquals(other, candidate))];
                return reused;
            }
        }

        var basis = solver.Solve();
        bases = [basis, .. known.Take(Remembered - 1)];
        return basis;
    }
}
