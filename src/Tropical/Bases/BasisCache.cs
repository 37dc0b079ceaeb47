using Tropical.Execution;

namespace Tropical.Bases;

/// <summary>Bases already found for an ideal. A basis serves any new order that keeps its leading terms.</summary>
internal sealed class BasisCache<T>(Ideal<T> ideal)
{
    // Keeping more bases answers more weights without a computation, but each is tested at every new weight.
    private const int Remembered = 256;

    private readonly Lock gate = new();

    // The array is replaced whole, so that it can be searched outside the lock. The latest basis comes first.
    private volatile Basis<T>[] bases = [];

    public Basis<T> Solve(Options options, Job job, Detail detail = Detail.Elements)
    {
        var solver = Solver<T>.For(ideal, options, job, detail);
        foreach (var candidate in bases)
        {
            if (solver.Reuse(candidate) is { } reused)
            {
                PutFirst(candidate);
                return reused;
            }
        }

        var basis = solver.Solve();
        if (basis.HasElements)
        {
            PutFirst(basis);
        }

        return basis;
    }

    private void PutFirst(Basis<T> basis)
    {
        lock (gate)
        {
            bases = [basis, .. bases.Where(other => !ReferenceEquals(other, basis)).Take(Remembered - 1)];
        }
    }
}
